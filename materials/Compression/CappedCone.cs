namespace FemLoess.Materials;

/// <summary>
/// One substep of a Barcelona-Lade soil, whose strength goes from one share to another over the increment.
/// </summary>
internal readonly struct CappedCone(BarcelonaLade soil, LadeSurface surface, StrengthShare from, StrengthShare to)
    : ISubstepLaw
{
    public int ShortSubsteps => 13;

    public UpdateStatus Advance(ref CompressibleState state, in Substep step)
    {
        // Decay takes strength and not stiffness, so elasticity sees the whole bond.
        var volume = new VolumeLaw(soil.Compressibility, state, step, soil.Strength.At(step.MiddleSuction, 0).Bond);
        var hardening = new WorkHardening(soil, step.EndSuction, state.Work);
        var cone = new LadeCone(
            surface,
            step.EndSuction,
            p: 0,
            Dual.Lerp(from.Friction, to.Friction, step.Reached),
            Dual.Lerp(from.Cohesion, to.Cohesion, step.Reached));

        // G is fixed before the return, on the predicted p, so that the trial's principal axes hold still.
        Dual predicted = volume.Predict(), compaction = volume.CompactionAt(predicted);
        Dual shear = VolumeLaw.ShearOverBulk(soil.Poisson.At(step.MiddleSuction, state.Stress.Mean))
            * volume.SecantBulkTo(predicted);
        DualTensor deviator = state.Stress.Deviator() + 2 * shear * step.Strain.Deviator();
        DualTensor trial = deviator.PlusIsotropic(predicted);
        if (compaction.Value <= 1e-14 && cone.Admits(trial.Value, hardening, Tolerances.Yield))
        {
            state.Stress = trial;
            state.YieldSuction = Dual.Max(state.YieldSuction, step.EndSuction);
            return UpdateStatus.Elastic;
        }

        var solver = new ConeReturn<VolumeLaw>(in cone, in hardening, in volume, deviator, shear);
        if (!solver.Solve(predicted.Value, trial.Value.Norm))
            return UpdateStatus.Failed;

        Dual p = solver.Stress.Mean;
        state.FlowTo(solver.Stress, deviator.Value, shear.Value, volume.PlasticStrainAt(p).Value);
        state.Work += solver.Work;
        volume.Harden(ref state, volume.CompactionAt(p));
        return UpdateStatus.Plastic;
    }
}
