namespace FemLoess.Materials;

/// <summary>How a soil's effective stress answers strain and suction. A model is immutable; its points hold the state.</summary>
public abstract class SoilModel
{
    private protected SoilModel()
    {
    }

    /// <summary>The model's name in a model file.</summary>
    public abstract string Name { get; }

    /// <summary>The names of <see cref="MaterialPoint.Variables"/>, under which they are written out.</summary>
    internal virtual IReadOnlyList<string> VariableNames => [];

    /// <summary>Whether there is a strength for <see cref="Reduced"/> to reduce.</summary>
    internal virtual bool CanFail => false;

    /// <summary>Whether the soil may carry tension only because the user has set no limit to it.</summary>
    internal virtual bool LacksTensionCutOff => false;

    /// <summary>Whether <see cref="ElasticityAt"/> is the same in every state.</summary>
    internal virtual bool HasConstantElasticity => false;

    internal int PointSize => MaterialPoint.CommonSize + VariableNames.Count;

    internal abstract void Check(ParameterCheck check);

    /// <summary>The ratio of horizontal to vertical effective stress at rest, where the user gives none.</summary>
    internal abstract double DefaultK0(in Ambient ambient);

    /// <summary>The stiffness on unloading from a state.</summary>
    internal abstract Elasticity ElasticityAt(in Ambient ambient);

    /// <summary>
    /// Gives a point that has a stress and no history its variables. A stress that the soil can't bear is returned to
    /// its strength, and the status is then <see cref="UpdateStatus.Plastic"/>.
    /// </summary>
    internal virtual UpdateStatus Initialise(MaterialPoint point, double suction)
    {
        UpdateStatus status = Update(point, new Increment(default, suction, suction), []);
        point.ForgetHistory();
        Update(point, new Increment(default, suction, suction), []);
        return status;
    }

    /// <summary>
    /// Integrates one increment in place, and writes the consistent tangent unless <paramref name="tangent"/> is
    /// empty. The caller passes a copy of the state, and so decides alone what is kept.
    /// </summary>
    internal abstract UpdateStatus Update(MaterialPoint point, in Increment step, Span<Tangent> tangent);

    /// <summary>An increment taken as if the soil kept its starting elastic stiffness: a predictor, not a state.</summary>
    internal UpdateStatus UpdateElastically(MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        Elasticity elasticity = ElasticityAt(new Ambient(step.StartSuction, point.Stress.Mean));
        point.Stress += elasticity.Stress(step.Strain);
        if (!tangent.IsEmpty)
            tangent[0] = elasticity.ToTangent();
        return UpdateStatus.Elastic;
    }

    /// <summary>The same soil, with the same variables, at a factored strength.</summary>
    internal virtual SoilModel Reduced(StrengthReduction reduction) => this;
}

/// <summary>A strain increment, with the suction at its two ends.</summary>
internal readonly record struct Increment(SymTensor Strain, double StartSuction, double EndSuction);

internal enum UpdateStatus
{
    Elastic,
    Plastic,

    /// <summary>The increment could not be integrated: try a smaller one.</summary>
    Failed,
}
