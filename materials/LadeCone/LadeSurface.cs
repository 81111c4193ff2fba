namespace FemLoess.Materials;

/// <summary>What one model's cones have in common, worked out once.</summary>
/// <param name="Strength">The user's parameters.</param>
/// <param name="LargestFlowLevel">The limit of η2/F.</param>
/// <param name="Frame">How the soil lies.</param>
/// <param name="Reduction">Null at full strength.</param>
internal sealed record LadeSurface(
    LadeStrength Strength, double LargestFlowLevel, SoilFrame Frame, StrengthReduction? Reduction)
{
    public Triple BeddingNormal { get; } =
        Frame.NormalOfBedding(Strength.Anisotropy?.Dip ?? 0, Strength.Anisotropy?.DipDirection ?? 0);

    public bool DependsOnMeanStress { get; } = Strength.Parameters.Any(p => p.Value is { DependsOnMeanStress: true });

    public LadeCone ConeAt(in Ambient ambient, StrengthShare share) =>
        new(this, ambient.Suction, ambient.MeanStress, share.Friction, share.Cohesion);

    /// <summary>Jaky's 1 − sin φ, with the friction of triaxial compression at this stress.</summary>
    public double DefaultK0(in Ambient ambient)
    {
        LadeCone cone = ConeAt(ambient, StrengthShare.Whole);
        Dual k = cone.MeridianAt(Dual.Max(ambient.MeanStress + cone.Bond, Pressures.Floor)).Opening;
        return 1 - Math.Sin(Math.Atan(Opening.TanFriction(k).Value));
    }
}
