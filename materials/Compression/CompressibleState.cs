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

    /// <summary>That of the substep under way.</summary>
    public SymTensor PlasticStrain;
}
