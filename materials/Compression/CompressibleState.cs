namespace FemLoess.Materials;

/// <summary>A Barcelona point between substeps, with its derivatives by the whole strain increment.</summary>
internal struct CompressibleState(MaterialPoint point, double work)
{
    public DualTensor Stress = point.Stress;

    /// <summary>p0*.</summary>
    public Dual Preconsolidation = point.Variables[Variable.Preconsolidation];

    /// <summary>s0.</summary>
    public Dual YieldSuction = point.Variables[Variable.YieldSuction];

    /// <summary>Wp, if there is a cone.</summary>
    public Dual Work = work;

    /// <summary>Over the last substep.</summary>
    public SymTensor PlasticStrain;

    /// <summary>Ends a plastic substep on a stress, reached from a trial deviator.</summary>
    public void FlowTo(in DualTensor stress, in SymTensor trialDeviator, double shearModulus, double volumeStrain)
    {
        Stress = stress;
        PlasticStrain = 0.5 / shearModulus * (trialDeviator - stress.Value.Deviator())
            + SymTensor.Isotropic(volumeStrain / 3);
    }
}
