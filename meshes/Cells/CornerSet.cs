namespace FemLoess.Meshes;

/// <summary>Identifies a corner, an edge or a face by up to four nodes, whatever their order.</summary>
internal readonly record struct CornerSet(int A, int B, int C, int D)
{
    /// <summary>The set of a cell's nodes at the given local positions.</summary>
    public static CornerSet Of(Cell cell, ReadOnlySpan<int> positions)
    {
        Span<int> nodes = [-1, -1, -1, -1];
        for (int i = 0; i < positions.Length; i++)
            nodes[i] = cell.Nodes[positions[i]];
        nodes.Sort();
        return new CornerSet(nodes[0], nodes[1], nodes[2], nodes[3]);
    }

    /// <summary>Records the nodes that a cell has in the middles of its edges and faces.</summary>
    public static void NoteMiddles(Cell cell, Dictionary<CornerSet, int> middles)
    {
        for (int i = cell.Shape.CornerCount; i < cell.Shape.NodeCount; i++)
        {
            if (cell.Shape.NodeCorners[i].Length <= 4)
                middles.TryAdd(Of(cell, cell.Shape.NodeCorners[i]), cell.Nodes[i]);
        }
    }

    public override int GetHashCode() => HashCode.Combine(A, B, C, D);
}
