namespace FemLoess.Materials;

/// <summary>
/// The update of a Barcelona soil. Its substeps grow, because a straight strain path settles down, and so even a wild
/// trial is affordable.
/// </summary>
internal static class CompressibleUpdate
{
    // The first substep's strain, as a share of κ/v, and its change of ln(s + pa).
    private const double FirstStrain = 0.04, FirstSuction = 0.02;

    // A bond or a given G keeps soil stiff where it has little stress. There the first substep is shorter, to change
    // the stress by no more than about this share.
    private const double FirstStress = 0.07;

    // A longer increment is a wild trial, or lies in a slip surface, and is integrated more coarsely from here on.
    private const double FarStrain = 0.02;

    // A rough soil's first substep is this many times as long, and each is this many times the last.
    private const double RoughFirst = 3, RoughGrowth = 1.7;

    public static SubstepState Start(MaterialPoint point) => new(point.Stress)
    {
        Preconsolidation = point.Variables[Variable.Preconsolidation],
        YieldSuction = point.Variables[Variable.YieldSuction],
    };

    public static Schedule ScheduleOf(
        in Increment step, SoilModel model, Compressibility soil, in SymTensor stress, double growth, bool isRough)
    {
        Dual squared = Dual.WithGradient(step.Strain.Dot(step.Strain), 2 * step.Strain);
        double kappa = Math.Min(soil.Kappa.At(step.StartSuction, 0), soil.Kappa.At(step.EndSuction, 0));
        double modulus = 2 * model.ElasticityAt(new Ambient(step.StartSuction, stress.Mean)).Shear;
        double unit = Math.Min(
            FirstStrain * kappa / soil.SpecificVolume, FirstStress * (stress.Norm + Pressures.Floor) / modulus);
        double ratio = (step.EndSuction + Pressures.Atmospheric) / (step.StartSuction + Pressures.Atmospheric);
        double wetting = Math.Log(ratio) / FirstSuction;
        Dual length = Dual.Sqrt(squared / (unit * unit) + wetting * wetting);
        return isRough ? new(length / RoughFirst, RoughGrowth) : new(length, growth, FarStrain / unit);
    }

    public static UpdateStatus Finish(
        UpdateStatus status, in SubstepState state, MaterialPoint point, Span<Tangent> tangent)
    {
        point.Variables[Variable.Preconsolidation] = state.Preconsolidation.Value;
        point.Variables[Variable.YieldSuction] = state.YieldSuction.Value;
        return state.Finish(status, point, tangent);
    }
}
