namespace FemLoess.Materials;

/// <summary>Part of an increment.</summary>
/// <param name="Strain">Its share of the strain.</param>
/// <param name="StartSuction">The suction before it.</param>
/// <param name="EndSuction">The suction after it.</param>
/// <param name="Reached">The share of the increment that is done when it ends.</param>
/// <param name="Growth">Its length over that of the substep before, or 0 for the first.</param>
internal readonly record struct Substep(
    DualTensor Strain, Dual StartSuction, Dual EndSuction, Dual Reached, Dual Growth)
{
    public Dual MiddleSuction => 0.5 * (StartSuction + EndSuction);
}

internal interface ISubstepLaw
{
    /// <summary>How many times longer each substep may be than the last.</summary>
    double Growth { get; }

    UpdateStatus Advance(ref CompressibleState state, in Substep step);
}

/// <summary>
/// Cuts an increment into substeps of set lengths and a remainder. A new substep is born with no length, so the stress
/// is continuous in the strain, as Newton's method needs; equal parts, or an error control, would make it jump. The
/// lengths grow, because a straight strain path settles down, and so even a wild trial is affordable.
/// </summary>
internal static class Substeps
{
    // The first substep's strain, as a share of κ/v, and its change of ln(s + pa).
    private const double FirstStrain = 0.04, FirstSuction = 0.02;

    public static UpdateStatus Integrate<TLaw>(
        TLaw law,
        Compressibility soil,
        MaterialPoint point,
        ref CompressibleState state,
        in Increment step,
        Span<Tangent> tangent)
        where TLaw : ISubstepLaw
    {
        var strain = DualTensor.OfStrain(step.Strain);
        Dual length = LengthOf(strain, step, soil), reached = 0, lastShare = 0, suction = step.StartSuction;
        if (!double.IsFinite(length.Value))
            return UpdateStatus.Failed;

        UpdateStatus status = UpdateStatus.Elastic;
        for (double covered = 1; reached.Value < 1; covered = 1 + law.Growth * covered)
        {
            Dual next = covered < length.Value ? covered / length : 1, share = next - reached;
            Dual nextSuction = Dual.Lerp(step.StartSuction, step.EndSuction, next);
            Dual growth = covered > 1 ? share / lastShare : 0;
            state.PlasticStrain = default;
            UpdateStatus part = law.Advance(ref state, new Substep(share * strain, suction, nextSuction, next, growth));
            if (part == UpdateStatus.Failed)
                return part;

            point.AddPlasticStrain(state.PlasticStrain);
            status = part == UpdateStatus.Plastic ? part : status;
            (reached, lastShare, suction) = (next, share, nextSuction);
        }

        point.Stress = state.Stress.Value;
        point.Variables[Variable.Preconsolidation] = state.Preconsolidation.Value;
        point.Variables[Variable.YieldSuction] = state.YieldSuction.Value;
        if (!tangent.IsEmpty)
            tangent[0] = state.Stress.ToTangent();
        double size = point.Stress.Norm + state.Preconsolidation.Value + state.YieldSuction.Value;
        return double.IsFinite(size) ? status : UpdateStatus.Failed;
    }

    /// <summary>The length of an increment, in first substeps.</summary>
    private static Dual LengthOf(in DualTensor strain, in Increment step, Compressibility soil)
    {
        double kappa = Math.Min(soil.Kappa.At(step.StartSuction, 0), soil.Kappa.At(step.EndSuction, 0));
        double unit = FirstStrain * kappa / soil.SpecificVolume;
        double ratio = (step.EndSuction + Pressures.Atmospheric) / (step.StartSuction + Pressures.Atmospheric);
        double wetting = Math.Log(ratio) / FirstSuction;
        return Dual.Sqrt(strain.Dot(strain) / (unit * unit) + wetting * wetting);
    }
}
