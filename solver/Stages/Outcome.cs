namespace FemLoess.Solver;

/// <summary>How the following of a path ended.</summary>
internal sealed record Outcome(StageStatus Status, string? Message = null)
{
    public static Outcome Finished { get; } = new(StageStatus.Finished);

    public SafetyResult? Safety { get; init; }

    /// <summary>The shape of the movement at failure, by degree of freedom.</summary>
    public double[]? Mechanism { get; init; }

    /// <summary>The solver is stuck, which says nothing about the ground.</summary>
    public static Outcome Stuck(Equilibrium equilibrium, string where) => new(
        StageStatus.Failed,
        $"the solver found neither equilibrium nor a mechanism {where}. "
        + (equilibrium.Report.FailedCell is null ? "The imbalance is worst in " : "The soil model could not be integrated in ")
        + $"{equilibrium.Site.DescribeCell(equilibrium.WorstCell)}. Check the mesh and the parameters there, or ask for more steps.");
}
