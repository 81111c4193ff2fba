using FemLoess.Materials;

namespace FemLoess.Solver;

/// <summary>The states of all the mesh's material points, each with room for any of the model's soils.</summary>
internal sealed class PointStates
{
    private readonly double[] values;
    private readonly int stride;

    public PointStates(Site site)
    {
        stride = site.Model.Materials.Max(material => material.Soil.PointSize);
        values = new double[site.PointCount * stride];
    }

    private PointStates(PointStates other) => (values, stride) = ([.. other.values], other.stride);

    public MaterialPoint this[int point] => new(values.AsSpan(point * stride, stride));

    public PointStates Copy() => new(this);
}
