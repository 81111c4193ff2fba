namespace FemLoess.Meshes;

/// <summary>VTK's number for a shape, and for each of VTK's nodes the position of ours.</summary>
internal sealed record VtkCellType(byte Number, int[] Nodes)
{
    private static readonly int[] HexahedronNodes =
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26];

    // VTK's wedge is the mirror image of Gmsh's: its first triangle faces away from its second.
    private static readonly int[] WedgeNodes = [0, 2, 1, 3, 5, 4, 7, 9, 6, 13, 14, 12, 8, 11, 10, 16, 17, 15];

    private static readonly Dictionary<CellShape, VtkCellType> Types = new()
    {
        [CellShape.Point] = new(1, [0]),
        [CellShape.Line2] = new(3, [0, 1]),
        [CellShape.Line3] = new(21, [0, 1, 2]),
        [CellShape.Tri3] = new(5, [0, 1, 2]),
        [CellShape.Tri6] = new(22, [0, 1, 2, 3, 4, 5]),
        [CellShape.Quad4] = new(9, [0, 1, 2, 3]),
        [CellShape.Quad8] = new(23, [0, 1, 2, 3, 4, 5, 6, 7]),
        [CellShape.Quad9] = new(28, [0, 1, 2, 3, 4, 5, 6, 7, 8]),
        [CellShape.Tet4] = new(10, [0, 1, 2, 3]),
        [CellShape.Tet10] = new(24, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]),
        [CellShape.Hex8] = new(12, HexahedronNodes[..8]),
        [CellShape.Hex20] = new(25, HexahedronNodes[..20]),
        [CellShape.Hex27] = new(29, HexahedronNodes),
        [CellShape.Wedge6] = new(13, WedgeNodes[..6]),
        [CellShape.Wedge15] = new(26, WedgeNodes[..15]),
        [CellShape.Wedge18] = new(32, WedgeNodes),
    };

    public static VtkCellType Of(CellShape shape) => Types[shape];
}
