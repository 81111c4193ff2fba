namespace FemLoess.Solver;

/// <summary>A point being sought on a path of equilibria: an increment of the unknowns, and the path's parameter.</summary>
internal sealed class Trial(double[] increment, double parameter, Func<double, Level> levelAt)
{
    public double[] Increment => increment;

    public double Parameter { get; set; } = parameter;

    /// <summary>
    /// If set, the parameter is an unknown too, to be found this closely. What stays fixed instead is the work of the
    /// forces that it releases, which a mechanism takes without limit: so a solution exists even at collapse.
    /// </summary>
    public double? ParameterTolerance { get; init; }

    public int Iterations { get; set; }

    /// <summary>Under work control, the work over the increment of the forces that a unit of the parameter releases.</summary>
    public double Work { get; set; }

    public Level LevelAt(double offset = 0) => levelAt(Parameter + offset);
}

/// <summary>
/// Newton's method with a line search. Perfectly plastic ground has a singular tangent, so a share of the elastic
/// stiffness is added, raised after a short step and lowered after a full one. It changes the route, not the answer.
/// </summary>
internal sealed class Newton(Equilibrium equilibrium, Stiffness stiffness, Effort effort)
{
    private const double FirstDamping = 1e-4, LeastDamping = 1e-9;
    private const double LongestParameterStep = 0.25, Perturbation = 1e-7;
    private const int MostIterations = 40;

    // Iterations in a row that may fail to halve the imbalance. A symmetric problem is convex, and will come round.
    private const int PatienceIfSymmetric = 14, PatienceIfUnsymmetric = 6;

    private readonly double[] residual = equilibrium.NewVector(), step = equilibrium.NewVector();
    private readonly double[] released = equilibrium.NewVector(), scratch = equilibrium.NewVector();

    /// <summary>Improves a trial in place. If it converges, it is the equilibrium's last trial, ready to commit.</summary>
    public bool Converge(Trial trial, double tolerance)
    {
        stiffness.Refresh();
        equilibrium.Evaluate(trial.Increment, trial.LevelAt());
        double damping = FirstDamping, best = double.PositiveInfinity, parameterError = double.PositiveInfinity;
        for (int iteration = 0, lastGain = 0, patience = PatienceIfSymmetric; ; iteration++)
        {
            double imbalance = equilibrium.Imbalance;
            Knobs.Log(2, $"    it {iteration} imb {imbalance:e2} t {trial.Parameter:f5} pl {equilibrium.Report.PlasticPoints} damp {damping:e1}");
            if (imbalance <= tolerance && !(parameterError > trial.ParameterTolerance))
                return true;
            if (imbalance < best / 2 || iteration == 1)
                (best, lastGain) = (imbalance, iteration);
            if (!double.IsFinite(imbalance) || iteration == MostIterations || iteration - lastGain >= patience)
                return false;

            effort.CountIteration();
            trial.Iterations++;
            bool isRegular = stiffness.FactoriseTangent(trial.Increment, trial.LevelAt(), damping);
            patience = equilibrium.Report.IsUnsymmetric ? PatienceIfUnsymmetric : PatienceIfSymmetric;
            double length = isRegular ? Advance(trial, out parameterError) : 0;
            damping = length switch
            {
                0 => Math.Max(10 * damping, 1e-3),
                < 0.3 => 3 * damping,
                > 0.6 => Math.Max(damping / 4, LeastDamping),
                _ => damping,
            };
        }
    }

    /// <returns>The share of the Newton step that was taken.</returns>
    private double Advance(Trial trial, out double parameterError)
    {
        equilibrium.Residual.CopyTo(residual);
        stiffness.SolveTangent(residual, step);
        double parameterStep = trial.ParameterTolerance is null ? 0 : HoldWork(trial);
        parameterError = Math.Abs(parameterStep);

        double length = LineSearch.Find(step.Dot(residual), Slope);
        if (length == 0)
            Slope(0);
        trial.Increment.Add(length, step);
        trial.Parameter += length * parameterStep;
        return length;

        double Slope(double share)
        {
            scratch.SetSum(trial.Increment, share, step);
            equilibrium.Evaluate(scratch, trial.LevelAt(share * parameterStep));
            return equilibrium.Report.FailedCell is null ? step.Dot(equilibrium.Residual) : double.NaN;
        }
    }

    /// <summary>With g = ∂r/∂t, solves K δu = r + g δt under g · δu = 0: corrects the step and returns δt.</summary>
    private double HoldWork(Trial trial)
    {
        equilibrium.Evaluate(trial.Increment, trial.LevelAt(Perturbation));
        released.SetSum(equilibrium.Residual, -1, residual);
        released.SetScaled(1 / Perturbation, released);
        trial.Work = released.Dot(trial.Increment);
        stiffness.SolveTangent(released, scratch);

        // Where nothing yields, strength has no say, and the parameter stays.
        double compliance = released.Dot(scratch);
        double change = compliance > 0 ? -released.Dot(step) / compliance : 0;
        change = Math.Clamp(change, -LongestParameterStep, LongestParameterStep);
        step.Add(change, scratch);
        return change;
    }
}
