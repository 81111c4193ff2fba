namespace FemLoess.Materials;

/// <summary>A soil's unloading history, which is the last of its variables, and the strength that it leaves.</summary>
internal readonly struct UnloadingDecay(Unloading? law, SoilFrame frame, int variableCount, bool isFrozen)
{
    private const int Ratio = 0, LargestVerticalStress = 1, ShearStrain = 2;
    private static readonly string[] Names = ["unloading_ratio", "largest_vertical_stress", "shear_strain"];

    /// <summary>Whether an increment may change the strength.</summary>
    public bool IsUnderWay => law is not null && !isFrozen;

    /// <summary>A model's variables, followed by those of unloading.</summary>
    public static string[] After(string[] names) => [.. names, .. Names];

    /// <summary>
    /// The strength that a point has now. For a factor of safety it is that at the end of any table of mobilised
    /// strength, since a mechanism shears without limit.
    /// </summary>
    public StrengthShare ShareAt(MaterialPoint point)
    {
        if (law is null)
            return StrengthShare.Whole;
        Span<double> history = HistoryOf(point);
        var (friction, cohesion) =
            law.SharesAt(history[Ratio], isFrozen ? double.PositiveInfinity : history[ShearStrain]);
        return new StrengthShare(friction.Value, cohesion.Value);
    }

    /// <summary>Makes a new point's stress its past maximum.</summary>
    public void Begin(MaterialPoint point)
    {
        if (law is not null)
            HistoryOf(point)[LargestVerticalStress] = Math.Max(0, frame.Vertical.Dot(point.Stress));
    }

    /// <summary>Takes a soil's substeps with the decay that they cause. The point is only read.</summary>
    public UpdateStatus Integrate<TLaw>(
        TLaw soil, MaterialPoint point, ref SubstepState state, in Increment step, Schedule schedule, bool needsTangent)
        where TLaw : struct, ISubstepLaw
    {
        if (law is null)
            return Substeps.Integrate(soil, ref state, step, schedule);

        Span<double> history = HistoryOf(point);
        state.UnloadingRatio = history[Ratio];
        state.LargestVerticalStress = history[LargestVerticalStress];
        state.ShearStrain = history[ShearStrain];
        var decaying = new DecayingLaw<TLaw>(soil, law, frame.Vertical, needsTangent);
        return Substeps.Integrate(decaying, ref state, step, schedule);
    }

    /// <summary>Gives a point the history on which its substeps ended.</summary>
    public void Keep(in SubstepState state, MaterialPoint point)
    {
        if (law is null)
            return;
        Span<double> history = HistoryOf(point);
        history[Ratio] = state.UnloadingRatio.Value;
        history[LargestVerticalStress] = state.LargestVerticalStress.Value;
        history[ShearStrain] = state.ShearStrain.Value;
    }

    private Span<double> HistoryOf(MaterialPoint point) => point.Variables[(variableCount - Names.Length)..];
}
