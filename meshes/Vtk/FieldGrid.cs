using System.Collections.Immutable;

namespace FemLoess.Meshes;

/// <summary>Cells with values at their points and in their bodies, ready to be written.</summary>
internal sealed record FieldGrid(
    ImmutableArray<Vec3> Points,
    ImmutableArray<Cell> Cells,
    IReadOnlyList<Field> PointFields,
    IReadOnlyList<Field> CellFields)
{
    /// <summary>The names that <see cref="Cell.Region"/> indexes.</summary>
    public IReadOnlyList<string>? Regions { get; init; }
}

/// <summary>Values point by point or cell by cell. Six components are a tensor: xx, yy, zz, xy, yz, zx.</summary>
internal sealed record Field(string Name, int Components, double[] Values)
{
    public string[]? ComponentNames { get; init; }

    /// <summary>Whether the values are whole numbers, to be written as such.</summary>
    public bool IsWhole { get; init; }
}
