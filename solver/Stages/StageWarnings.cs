using static System.FormattableString;

namespace FemLoess.Solver;

/// <summary>What a user should know before trusting a stage's numbers.</summary>
internal static class StageWarnings
{
    private const double NotableImbalance = 1e-4, NotableTension = 1, NotableShareOfSize = 0.05;

    public static IEnumerable<string> Of(EquilibriumPath path, Outcome outcome)
    {
        Equilibrium equilibrium = path.Equilibrium;
        if (outcome.Safety is { Factor: < 1 })
            yield return Invariant($"the factor of safety is {outcome.Safety.Factor:0.000}, below 1: this ground can't stand.");
        if (outcome.Safety is { Fails: null })
            yield return Invariant($"no mechanism formed even with strength divided by {outcome.Safety.Holds:0.#}, so there is no factor of safety.");
        if (outcome.Status != StageStatus.Finished || equilibrium.Level.Reduction is not null)
            yield break;

        Site site = equilibrium.Site;
        double movement = site.Largest(equilibrium.Committed.State.Displacement);
        if (path.Start.IsPrestressed && equilibrium.InitialImbalance > NotableImbalance)
        {
            yield return Invariant($"the initial stresses were not in balance (imbalance {equilibrium.InitialImbalance:0.0e0}), as ")
                + "under sloping ground, layers or water, or at a boundary that lacks its pressure. "
                + Invariant($"Balancing them moved the ground by up to {1000 * movement:0.###} mm, which is not counted.");
        }

        if (!path.Start.Plan.Stage.IsInitial && movement > NotableShareOfSize * (site.Mesh.Max - site.Mesh.Min).Length)
            yield return Invariant($"the ground has moved {movement:0.###} m, which is large for a small-strain analysis. Check stiffnesses and units.");
        foreach (string warning in Tension(path.Start.Plan.Ground, equilibrium.Committed.State.Points))
            yield return warning;
    }

    private static IEnumerable<string> Tension(Ground ground, PointStates points) =>
        from point in ground.Points
        where ground.MaterialOf(point.Cell).Soil.LacksTensionCutOff
        let tension = -points[point.Point].Stress.PrincipalValues().Minor
        where tension > NotableTension
        group (point.Position, Tension: tension) by ground.MaterialOf(point.Cell).Name into material
        let worst = material.MaxBy(point => point.Tension)
        select Invariant($"material \"{material.Key}\" carries a tension of {worst.Tension:0.#} kPa at ")
            + $"{ground.Site.Describe(worst.Position)}. If the soil would crack there, give it tension = 0.";
}
