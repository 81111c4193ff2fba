namespace FemLoess.Solver;

internal enum Motion
{
    Settled,

    /// <summary>The ground goes on moving, and the force that drives it does not fade.</summary>
    RunsAway,

    Undecided,
}

/// <summary>
/// Dynamic relaxation: the ground is let move under a constant load, with the elastic stiffness for its mass, until
/// it settles or plainly never will.
/// </summary>
/// <remarks>
/// With dilation below friction the ground slips in small jerks, and a step may have no equilibrium near enough for
/// Newton's method to find. Motion passes through the jerks as the ground itself would. The scheme is Nesterov's, and
/// the velocity is dropped whenever the forces turn against it, so that the ground does not overshoot.
/// </remarks>
internal sealed class Relaxation(Equilibrium equilibrium, Stiffness stiffness, Effort effort)
{
    // Committing now and then lets points that have slipped unload elastically, without which they never settle.
    private const int IterationsPerCommit = 30;
    private const int MostIterations = 6000;

    // The driving force must keep this share of itself while the movement doubles, twice running.
    private const double Persistence = 0.75;

    /// <summary>The movement since the relaxation began.</summary>
    public double[] Movement { get; private set; } = [];

    /// <summary>The movement between the last two commits: the mechanism, if the ground runs away.</summary>
    public double[] Drift { get; private set; } = [];

    /// <summary>The mean work of the out-of-balance forces on <see cref="Drift"/>.</summary>
    public double DrivingWork { get; private set; }

    /// <summary>
    /// Moves on from a first guess, committing as it goes. It calls a movement a runaway only beyond a distance.
    /// </summary>
    public Motion Run(double[] guess, Level level, double tolerance, double runawayDistance)
    {
        double[] increment = [.. guess], velocity = equilibrium.NewVector(), push = equilibrium.NewVector();
        Movement = equilibrium.NewVector();
        List<(double Distance, double Force)> history = [];
        double work = 0, gain = 1;
        stiffness.Refresh();
        for (int iteration = 1, run = 0; iteration <= MostIterations; iteration++)
        {
            effort.CountIteration();
            equilibrium.Evaluate(increment, level);
            double imbalance = equilibrium.Imbalance;
            if (!double.IsFinite(imbalance))
                return Motion.Undecided;

            stiffness.SolveElastic(equilibrium.Residual, push);
            double power = equilibrium.Residual.Dot(velocity);
            work += power;
            if (imbalance <= tolerance || iteration % IterationsPerCommit == 0)
            {
                (Drift, DrivingWork, increment, work) = (increment, work, equilibrium.NewVector(), 0);
                Movement.Add(1, Drift);
                equilibrium.Commit();
                if (imbalance <= tolerance)
                    return Motion.Settled;
                history.Add((Largest(Movement), DrivingWork / Largest(Drift)));
                Knobs.Log(2, $"    relax {iteration} imb {imbalance:e2} run {run} dist {history[^1].Distance:g4}/{runawayDistance:g3} force {history[^1].Force:g4} gain {gain}");
                if (history[^1].Distance > runawayDistance && Persists(history))
                    return Motion.RunsAway;
                stiffness.Refresh();
                gain = 1;
            }

            if (power < 0)
            {
                // Turning round at once means that the soil has grown stiffer than its mass allows for.
                gain /= run == 1 ? 2 : 1;
                run = 0;
            }

            velocity.SetScaled(run == 0 ? 0 : Momentum(run - 1), velocity);
            velocity.Add(gain, push);
            increment.Add(gain, push);
            increment.Add(Momentum(run), velocity);
            run++;
        }

        return Motion.Undecided;
    }

    private static double Momentum(int run) => Math.Min(Knobs.Get("BETA", 1), run / (run + 3.0));

    private static bool Persists(List<(double Distance, double Force)> history)
    {
        var (distance, force) = history[^1];
        var half = history.FindLast(earlier => earlier.Distance <= distance / 2);
        var quarter = history.FindLast(earlier => earlier.Distance <= half.Distance / 2);
        return quarter.Force > 0 && force >= Persistence * half.Force && half.Force >= Persistence * quarter.Force;
    }

    private double Largest(double[] movement) => equilibrium.Site.Largest(equilibrium.ToField(movement));
}
