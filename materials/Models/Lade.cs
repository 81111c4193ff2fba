namespace FemLoess.Materials;

/// <summary>Elastic, perfectly plastic soil with Lade's failure surface, which feels the intermediate stress.</summary>
public sealed class Lade : PerfectlyPlasticSoil
{
    // Associated flow does no work on a straight cone, and any more dilation would create energy.
    private const double LargestFlowLevel = 1;

    private LadeSurface? surface;

    public override string Name => "lade";

    public required LadeStrength Strength { get; init; }

    internal override bool DependsOnMeanStress => base.DependsOnMeanStress || Surface.DependsOnMeanStress;

    internal override bool LacksTensionCutOff => Strength.Tension is null;

    private LadeSurface Surface => surface ??= new(Strength, LargestFlowLevel, Frame, Reduction);

    internal override void Check(ParameterCheck check)
    {
        base.Check(check);
        Strength.Check(check, LargestFlowLevel);
        Unloading?.Check(check);
        if (Strength.Flow is { Level: >= 0 and < 0.33 })
        {
            check.Warn("flow.level", "flow.level is below a third, so the soil may contract for ever as it shears and "
                + "lose all its stress where it is confined. Leave flow out to shear at constant volume.");
        }
    }

    internal override double DefaultK0(in Ambient ambient) => Surface.DefaultK0(ambient);

    internal override Correction Correct(
        ref SymTensor stress, in Elasticity elasticity, in Ambient ambient, StrengthShare share, Span<Tangent> tangent)
        => PerfectCone.Return(Surface.ConeAt(ambient, share), ref stress, elasticity, ambient.MeanStress, tangent);

    private protected override bool Admits(in SymTensor stress, in Ambient ambient, StrengthShare share) =>
        Surface.ConeAt(ambient, share).Admits(stress, default, Tolerances.Admissible, out _);

    private protected override void ClearCache() => surface = null;
}
