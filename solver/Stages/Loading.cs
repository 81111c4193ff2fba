using static System.FormattableString;

namespace FemLoess.Solver;

/// <summary>
/// Applies a stage's changes in automatic steps: by Newton's method while that works, and from then on by relaxation,
/// which also tells a collapse from a difficult step.
/// </summary>
internal sealed class Loading(EquilibriumPath path, int leastSteps)
{
    private const double FinalTolerance = 1e-6, StepTolerance = 1e-4, RoundOff = 1e-12;

    // Shares of the stage. A collapse is placed to within the resolution.
    private const double LongestPlasticStep = 0.25, LongestRelaxedStep = 0.1, Resolution = 0.01, ShortestStep = 1e-5;

    private readonly Equilibrium equilibrium = path.Equilibrium;

    // A safety stage only needs somewhere to start from, and with associated flow any route there will do.
    private readonly bool isPrelude = path.Equilibrium.Level.Reduction is not null;

    private double[]? rate;
    private double size = 1.0 / leastSteps, suspectedLimit = double.PositiveInfinity;
    private double elasticMovement;

    private double Reached => equilibrium.Level.Reached;

    public Outcome Run()
    {
        StartElastically();
        while (Reached < 1 && TryNewton())
            Record();

        size = Math.Min(size, LongestRelaxedStep);
        while (Reached < 1)
        {
            if (Relax() is { } end)
                return end;
        }

        return Outcome.Finished;
    }

    /// <summary>Predicts the first step elastically, and shortens it until that is a fair guess.</summary>
    private void StartElastically()
    {
        rate = equilibrium.NewVector();
        equilibrium.Evaluate(rate, LevelAt(1), isElastic: true);
        if (equilibrium.Imbalance <= (isPrelude ? StepTolerance : RoundOff) && !path.Start.Plan.Holds.Movement.Any(m => m != 0))
            return;

        double[] load = [.. equilibrium.Residual];
        path.Stiffness.Refresh();
        rate = path.Stiffness.ElasticResponse(load);
        elasticMovement = Largest(rate);
        for (double energy = rate.Dot(load); size > 1.0 / 16; size /= 2)
        {
            equilibrium.Evaluate(Predict(size), LevelAt(size));
            double missed = equilibrium.Residual.Dot(path.Stiffness.ElasticResponse(equilibrium.Residual));
            if (Math.Sqrt(missed / energy) <= (isPrelude ? 0.1 : 0.01) * (size > LongestPlasticStep ? size : 10 * size))
                break;
        }
    }

    private bool TryNewton()
    {
        while (true)
        {
            double target = NextTarget();
            var trial = new Trial(Predict(target - Reached), target, LevelAt);
            if (path.Newton.Converge(trial, ToleranceAt(target)))
            {
                rate = Scaled(1 / (target - Reached), trial.Increment);
                equilibrium.Commit();
                Resize(trial.Iterations switch { <= 3 => 2, <= 6 => 1.5, <= 12 => 1, _ => 0.7 }, LongestPlasticStep);
                return true;
            }

            if (target - Reached <= 2 * LongestRelaxedStep || isPrelude)
                return false;
            size = (target - Reached) / 3;
        }
    }

    /// <returns>How the stage ends, if this step ends it.</returns>
    private Outcome? Relax()
    {
        double from = Reached, target = NextTarget(), step = target - from;
        Balance saved = equilibrium.Save();
        Relaxation relaxation = path.Relaxation;
        Motion motion = relaxation.Run(Predict(step), LevelAt(target), ToleranceAt(target), RunawayDistance());
        if (motion == Motion.Settled)
        {
            rate = Scaled(1 / step, relaxation.Movement);
            Resize(1.5, LongestRelaxedStep);
            Record();
            return null;
        }

        equilibrium.Restore(saved);
        if (motion == Motion.Undecided)
        {
            size = step / 4;
            bool isHopeless = equilibrium.Report.FailedCell is null ? step <= Resolution : step <= ShortestStep;
            return isHopeless ? Outcome.Stuck(equilibrium, Invariant($"beyond {from:0.#%} of the stage")) : null;
        }

        if (step <= 1.01 * Resolution || isPrelude)
            return Collapse(equilibrium.ToField(relaxation.Drift));

        // The work of the unbalanced forces on the mechanism tells by how much the load was too large.
        double excess = relaxation.DrivingWork / equilibrium.StageLoad.Dot(relaxation.Drift);
        suspectedLimit = target - (excess > 0 ? excess : step / 2);
        size = Math.Max(0.8 * step, Resolution);
        return null;
    }

    private Outcome Collapse(double[] mechanism)
    {
        Site site = equilibrium.Site;
        string place = site.Describe(site.Mesh.Nodes[site.NodeOfLargest(mechanism)]);
        string message = Invariant($"the ground bore {Reached:0%} of the stage. Beyond that it keeps moving, fastest at {place}.");
        return new Outcome(StageStatus.Collapsed, message) { Mechanism = mechanism };
    }

    /// <summary>Far more than the stage has moved the ground so far, and more than all its loads would elastically.</summary>
    private double RunawayDistance()
    {
        path.Stiffness.Refresh();
        return Math.Max(5 * Math.Max(path.Movement, elasticMovement), Largest(path.Stiffness.ElasticResponse(equilibrium.TotalLoad)));
    }

    private double NextTarget()
    {
        double target = Reached + size;
        if (Reached < suspectedLimit + Resolution)
            target = Math.Min(target, Math.Max(Reached + Resolution, suspectedLimit - Resolution / 2));
        return target > 1 - 1e-3 * size ? 1 : target;
    }

    private void Resize(double growth, double longestIfPlastic)
    {
        double longest = equilibrium.Report.PlasticPoints > 0 && !isPrelude ? longestIfPlastic : Math.Max(size, LongestPlasticStep);
        size = Math.Min(growth * size, Math.Min(longest, 1.0 / leastSteps));
    }

    private void Record()
    {
        if (!isPrelude)
            path.Record();
    }

    private double ToleranceAt(double target) => target == 1 && !isPrelude ? FinalTolerance : StepTolerance;

    private Level LevelAt(double reached) => equilibrium.Level with { Reached = reached };

    private double[] Predict(double step) => Scaled(step, rate!);

    private static double[] Scaled(double scale, double[] a) => [.. a.Select(x => x * scale)];

    private double Largest(double[] movement) => equilibrium.Site.Largest(equilibrium.ToField(movement));
}
