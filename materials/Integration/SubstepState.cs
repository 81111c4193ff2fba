namespace FemLoess.Materials;

/// <summary>
/// A point between substeps, with its derivatives by the whole strain increment. A model uses the fields that it has.
/// </summary>
internal struct SubstepState(in SymTensor stress)
{
    public DualTensor Stress = stress;

    /// <summary>p0*, s0 and Wp.</summary>
    public Dual Preconsolidation, YieldSuction, Work;

    /// <summary>R, the stress that it is measured from, and γ.</summary>
    public Dual UnloadingRatio, LargestVerticalStress, ShearStrain;

    /// <summary>The share of a Hookean soil's strength that was at work after the last return.</summary>
    public double Mobilised;

    /// <summary>That of the substep under way.</summary>
    public SymTensor PlasticStrain;

    /// <summary>Where the return ended, if the substep under way has been tried before.</summary>
    public ConeGuess LastTry;

    // Those of the substeps that are over.
    private SymTensor pastPlasticStrain;
    private double pastPlasticShear;

    public void EndSubstep()
    {
        pastPlasticStrain += PlasticStrain;
        pastPlasticShear += PlasticStrain.EquivalentShearStrain;
        (PlasticStrain, LastTry) = (default, default);
    }

    /// <summary>Ends the increment on this stress and plastic strain, unless it failed.</summary>
    public readonly UpdateStatus Finish(UpdateStatus status, MaterialPoint point, Span<Tangent> tangent)
    {
        double size = Stress.Value.Norm + Preconsolidation.Value + YieldSuction.Value;
        if (status == UpdateStatus.Failed || !double.IsFinite(size))
            return UpdateStatus.Failed;

        point.Stress = Stress.Value;
        if (status == UpdateStatus.Plastic)
            point.AddPlasticStrain(pastPlasticStrain, pastPlasticShear);
        if (!tangent.IsEmpty)
            tangent[0] = Stress.ToTangent();
        return status;
    }
}
