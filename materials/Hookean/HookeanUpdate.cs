using System.Runtime.CompilerServices;

namespace FemLoess.Materials;

/// <summary>
/// The update of a Hookean soil: one return, and substeps in its place if that corrected the stress by much and also
/// moved it far. Their number is a real one that follows from the return, so the stress is continuous in the strain.
/// </summary>
internal static class HookeanUpdate
{
    // The doubt that one return may leave, and the substeps for an endless one. Both are set by trial, to keep random
    // steps of up to 2 % within 1 % of many small ones.
    private const double Allowed = 0.01, MostSteps = 200;

    public static Correction Apply(
        HookeanSoil soil, in UnloadingDecay decay, MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        if (decay.IsUnderWay)
            return Decaying(soil, decay, point, step, tangent);

        var predictor = new ElasticPredictor(soil, point.Stress, step, decay.ShareAt(point));
        var (status, mobilised) = predictor.Solve(out SymTensor end, out Elasticity elasticity, tangent);
        return NeedsSubsteps(soil, point, step, status, end)
            ? InSubsteps(soil, decay, point, step, tangent)
            : new Correction(point.Finish(status, end, step.Strain, elasticity), mobilised);
    }

    /// <summary>
    /// Most increments either stay elastic or unload no further than before. Then decay and stress needn't be solved
    /// together.
    /// </summary>
    private static Correction Decaying(
        HookeanSoil soil, in UnloadingDecay decay, MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        UnloadingHistory before = decay.HistoryOf(point).Sheared(step.Strain);
        var predictor = new ElasticPredictor(soil, point.Stress, step, decay.ShareAfter(before));
        var (status, mobilised) = predictor.Solve(out SymTensor end, out Elasticity elasticity, tangent);
        UnloadingHistory after = decay.Reaching(before, end);
        bool hasUnloaded = after.Ratio > before.Ratio;
        if (hasUnloaded && status == UpdateStatus.Elastic)
            (status, mobilised) = (predictor with { Share = decay.ShareAfter(after) }).Solve(out _, out _, []);

        bool isSettled = status == UpdateStatus.Elastic || !(hasUnloaded || decay.FollowsShear);
        if (!isSettled || NeedsSubsteps(soil, point, step, status, end))
            return InSubsteps(soil, decay, point, step, tangent);
        decay.HistoryOf(point) = after;
        return new Correction(point.Finish(status, end, step.Strain, elasticity), mobilised);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool NeedsSubsteps(
        HookeanSoil soil, MaterialPoint point, in Increment step, UpdateStatus status, in SymTensor end)
    {
        bool isExact = status == UpdateStatus.Elastic && soil.HasConstantElasticity;
        return !isExact && soil.Reduction is null && !soil.IsRough && status != UpdateStatus.Failed
            && IsDoubtful(point.Stress, StartingElasticity(soil, point, step).Stress(step.Strain), end);
    }

    private static bool IsDoubtful(in SymTensor start, in SymTensor elasticChange, in SymTensor end) =>
        Count((start + elasticChange - end).Norm, (end - start).Norm, end.Deviator().Norm, end.Norm).Value > 1;

    private static Correction InSubsteps(
        HookeanSoil soil, in UnloadingDecay decay, MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        var law = new HookeanSubstep(soil, !tangent.IsEmpty);
        var state = new SubstepState(point.Stress);
        UpdateStatus status = decay.Integrate(law, point, ref state, step, new Schedule(1), !tangent.IsEmpty);
        if (status == UpdateStatus.Failed)
            return new Correction(status);

        Elasticity elasticity = StartingElasticity(soil, point, step);
        DualTensor end = state.Stress, trial = elasticity.Vary(point.Stress + elasticity.Stress(step.Strain));
        Dual count = Count((trial - end).Norm, (end - point.Stress).Norm, end.Deviator().Norm, end.Norm);
        if (count.Value > 1 && !soil.IsRough)
        {
            state = new SubstepState(point.Stress);
            status = decay.Integrate(law, point, ref state, step, new Schedule(count), !tangent.IsEmpty);
        }

        decay.Keep(state, point);
        return new Correction(state.Finish(status, point, tangent), state.Mobilised);
    }

    /// <summary>
    /// A return takes all its flow in the direction on which it ends. Its error is thus about the correction times the
    /// angle that the stress turned through, which is at most change/radius, and it is never much more than the change.
    /// </summary>
    private static Dual Count(in Dual correction, in Dual change, in Dual radius, in Dual size)
    {
        Dual doubt = change * correction / ((radius + correction + Pressures.Floor) * (size + Pressures.Floor));
        return 1 + MostSteps * (doubt - Allowed) / (1 + doubt);
    }

    private static Elasticity StartingElasticity(HookeanSoil soil, MaterialPoint point, in Increment step) =>
        soil.ElasticityAt(new Ambient(step.StartSuction, point.Stress.Mean));
}
