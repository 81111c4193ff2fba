using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>
/// Carries values from material points to nodes: extrapolated within each element, then averaged over the elements of
/// one region, so that the jump between two soils stays sharp.
/// </summary>
internal sealed class NodalRecovery
{
    private readonly Site site;
    private readonly Dictionary<(int Node, int Region), int> vertexAt = [];
    private readonly List<List<(int Cell, int LocalNode)>> cellsAtVertex = [];

    public NodalRecovery(Site site, IEnumerable<int> cells)
    {
        this.site = site;
        foreach (int index in cells)
        {
            Cell cell = site.Mesh.Cells[index];
            for (int a = 0; a < cell.Nodes.Length; a++)
            {
                if (vertexAt.TryAdd((cell.Nodes[a], cell.Region), cellsAtVertex.Count))
                    cellsAtVertex.Add([]);
                cellsAtVertex[VertexOf(cell, a)].Add((index, a));
            }
        }
    }

    /// <summary>A vertex is a node as one region sees it.</summary>
    public int VertexCount => cellsAtVertex.Count;

    public int VertexOf(Cell cell, int localNode) => vertexAt[(cell.Nodes[localNode], cell.Region)];

    /// <summary>A vertex's node, and one of the cells around it.</summary>
    public (int Node, int Cell) PlaceOf(int vertex)
    {
        var (cell, localNode) = cellsAtVertex[vertex][0];
        return (site.Mesh.Cells[cell].Nodes[localNode], cell);
    }

    /// <summary>Replaces the list's contents with the points and weights whose sum is the value at a vertex.</summary>
    public void WeightsOf(int vertex, List<(int Point, double Weight)> weights)
    {
        weights.Clear();
        foreach (var (cell, localNode) in cellsAtVertex[vertex])
        {
            double[] row = site.PointsOf(cell).Rule.Extrapolation[localNode];
            for (int q = 0; q < row.Length; q++)
                weights.Add((site.PointsOf(cell).First + q, row[q] / cellsAtVertex[vertex].Count));
        }
    }
}
