using NetTopologySuite.Shape.Fractal;
using static FemLoess.Meshes.Triangulation;

namespace FemLoess.Meshes;

/// <summary>Turns a finished triangulation into a mesh of six-node triangles in the user's coordinates.</summary>
internal sealed class MeshAssembler(Drawing drawing, Triangulation triangles)
{
    private const int HilbertLevel = 12;

    private readonly List<Vec3> nodes = [];
    private readonly int[] nodeOfVertex = [.. Enumerable.Repeat(None, triangles.Points.Count)];
    private readonly int[] nodeOfEdge = [.. Enumerable.Repeat(None, 3 * triangles.TriangleCount)];

    public Mesh Assemble(List<string> warnings)
    {
        string[] names = [.. drawing.Regions.Select(region => region.Name).Distinct()];
        int[] nameOfPolygon = [.. drawing.Regions.Select(region => Array.IndexOf(names, region.Name))];
        Cell[] cells =
        [
            .. triangles.Ground().OrderBy(PlaceAlongCurve).Select(edge => new Cell(
                CellShape.Tri6,
                [Start(edge), Start(edge + 1), Start(edge + 2), Middle(edge), Middle(edge + 1), Middle(edge + 2)],
                nameOfPolygon[triangles.RegionOf(edge)])),
        ];
        IEnumerable<MeshBoundary> boundaries = drawing.Boundaries.GroupBy(boundary => boundary.Name)
            .Select(named => new MeshBoundary(named.Key, [.. named.SelectMany(CellsAlong)]));
        return new Mesh(nodes, cells, names, boundaries, warnings);
    }

    /// <summary>In the order of a Hilbert curve, neighbours in the ground are neighbours in memory.</summary>
    private int PlaceAlongCurve(int edge)
    {
        Vec3 scaled = HilbertCode.MaxOrdinate(HilbertLevel) / drawing.Frame.Extent * triangles.Corners(edge).A;
        return HilbertCode.Encode(HilbertLevel, (int)scaled.X, (int)scaled.Y);
    }

    private int Start(int edge)
    {
        int vertex = triangles.From(edge);
        if (nodeOfVertex[vertex] == None)
            nodeOfVertex[vertex] = Add(drawing.Frame.ToWorld(triangles.Points[vertex]));
        return nodeOfVertex[vertex];
    }

    private int Middle(int edge)
    {
        if (nodeOfEdge[edge] == None)
        {
            Vec3 middle = (nodes[Start(edge)] + nodes[Start(Next(edge))]) / 2;
            nodeOfEdge[edge] = nodeOfEdge[triangles.Twin(edge)] = Add(middle);
        }
        return nodeOfEdge[edge];
    }

    private int Add(Vec3 position)
    {
        nodes.Add(position);
        return nodes.Count - 1;
    }

    /// <summary>The edges of a boundary, in the order and direction in which it was typed.</summary>
    private IEnumerable<Cell> CellsAlong(Stroke boundary)
    {
        IReadOnlyList<int> path = drawing.PathOf(boundary);
        if (path.Count == 1)
            yield return new Cell(CellShape.Point, [nodeOfVertex[path[0]]]);
        foreach ((int start, int end) in path.Zip(path.Skip(1)))
        {
            for (int previous = None, vertex = start; vertex != end;)
            {
                int edge = OnwardEdge(vertex, previous, start, end);
                yield return new Cell(CellShape.Line3, [Start(edge), Start(Next(edge)), Middle(edge)]);
                (previous, vertex) = (vertex, triangles.To(edge));
            }
        }
    }

    private int OnwardEdge(int vertex, int previous, int start, int end)
    {
        foreach (int edge in triangles.Around(vertex))
        {
            bool isOnLine = triangles.IsFixed(edge) && drawing.Lines[triangles.LineOf(edge)].Joins(start, end);
            if (isOnLine && triangles.To(edge) != previous)
                return edge;
        }
        throw new InvalidOperationException("A line of the drawing is missing from its triangulation.");
    }
}
