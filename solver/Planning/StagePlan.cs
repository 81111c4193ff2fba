namespace FemLoess.Solver;

/// <summary>A stage with every earlier change merged in and every name resolved.</summary>
internal sealed record StagePlan(
    Stage Stage,
    Ground Ground,
    PoreWater Water,
    IReadOnlyDictionary<Face, double> Pressures,
    Holds Holds)
{
    public Site Site => Ground.Site;
}
