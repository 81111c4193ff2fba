using System.Collections.Immutable;

namespace FemLoess.Meshes;

/// <summary>An element of a mesh or of one of its boundaries.</summary>
/// <param name="Shape">Its kind.</param>
/// <param name="Nodes">Indices into <see cref="Mesh.Nodes"/>, in Gmsh's order.</param>
/// <param name="Region">An index into <see cref="Mesh.Regions"/>.</param>
/// <param name="Tag">Its number in messages. A mesh replaces 0 by the cell's position, counted from 1.</param>
public readonly record struct Cell(CellShape Shape, ImmutableArray<int> Nodes, int Region = 0, long Tag = 0)
{
    internal ReadOnlySpan<int> Corners => Nodes.AsSpan(0, Shape.CornerCount);

    internal Vec3 CentreIn(ImmutableArray<Vec3> nodes)
    {
        Vec3 sum = default;
        foreach (int corner in Corners)
            sum += nodes[corner];
        return sum / Shape.CornerCount;
    }

    internal string PlaceIn(ImmutableArray<Vec3> nodes) => CentreIn(nodes).Describe(Shape.Dimension);
}
