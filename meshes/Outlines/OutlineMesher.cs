namespace FemLoess.Meshes;

/// <summary>Meshes a cross-section with six-node triangles. The same outline always gives the same mesh.</summary>
public static class OutlineMesher
{
    /// <exception cref="MeshException">The outline is faulty, or its sizes ask for too many elements.</exception>
    public static Mesh Build(Outline outline)
    {
        Stroke[] strokes = Stroke.AllOf(outline);
        List<MeshProblem> problems = [.. OutlineCheck.Sizes(outline, strokes)];
        MeshProblem[] undrawable = [.. OutlineCheck.Points(strokes)];
        if (undrawable.Length > 0)
            throw new MeshException([.. problems, .. undrawable]);

        var drawing = new Drawing(strokes, new Frame(strokes));
        Triangulation triangles = Triangulator.Of(drawing);
        var layout = new Layout(drawing, triangles);
        List<string> warnings = [];
        if (problems.Count == 0)
            problems.AddRange(OutlineCheck.Cost(strokes, layout, drawing.Frame.Extent));
        problems.AddRange(new LayoutCheck(drawing, triangles, layout).Problems());
        new GapCheck(drawing, layout).Report(problems, warnings);
        MeshException.ThrowIfAny(problems);

        Refiner.Refine(drawing, triangles, new SizeField(drawing, layout));
        CheckAreas(drawing, triangles, layout);
        return ToMesh(drawing, triangles, warnings).WithOrder(2);
    }

    /// <summary>Each polygon's own area must be that of its triangles and of the polygons inside it.</summary>
    private static void CheckAreas(Drawing drawing, Triangulation triangles, Layout layout)
    {
        Dictionary<int, double> meshed = GroundTriangles(triangles).AggregateBy(triangles.RegionOf, 0.0, (sum, edge) =>
        {
            (Vec3 a, Vec3 b, Vec3 c) = triangles.Corners(edge);
            return sum + Math.Abs(Plane.Area(a, b, c));
        }).ToDictionary();

        foreach (Stroke region in drawing.Regions)
        {
            double area = layout.Patches.Where(patch => patch.Windings.ContainsKey(region))
                .Select(patch => patch.Owner!.Index).Distinct().Sum(meshed.GetValueOrDefault);
            if (Math.Abs(area - layout.AreaOf(region)) > 1e-8 * area)
            {
                throw new MeshException([region.Problem($"has area {layout.AreaOf(region)}, but its elements have "
                    + $"{area}. This is a fault in the mesher: please report it, and try another size.")]);
            }
        }
    }

    private static Mesh ToMesh(Drawing drawing, Triangulation triangles, List<string> warnings)
    {
        string[] names = [.. drawing.Regions.Select(region => region.Name).Distinct()];
        int[] nameOfPolygon = [.. drawing.Regions.Select(region => Array.IndexOf(names, region.Name))];
        IEnumerable<Cell> cells = GroundTriangles(triangles).Select(edge => new Cell(
            CellShape.Tri3,
            [triangles.From(edge), triangles.To(edge), triangles.Apex(edge)],
            nameOfPolygon[triangles.RegionOf(edge)]));
        IEnumerable<MeshBoundary> boundaries = drawing.Boundaries.GroupBy(boundary => boundary.Name).Select(named =>
            new MeshBoundary(named.Key, [.. named.SelectMany(boundary => CellsAlong(boundary, drawing, triangles))]));
        return new Mesh(triangles.Points.Select(drawing.Frame.ToWorld), cells, names, boundaries, warnings);
    }

    /// <summary>The first edge of each triangle that is in a region.</summary>
    private static IEnumerable<int> GroundTriangles(Triangulation triangles) => Enumerable
        .Range(0, triangles.TriangleCount).Select(t => 3 * t).Where(e => triangles.RegionOf(e) != Triangulation.None);

    /// <summary>The edges of a boundary, in the order and direction in which it was typed.</summary>
    private static IEnumerable<Cell> CellsAlong(Stroke boundary, Drawing drawing, Triangulation triangles)
    {
        IReadOnlyList<int> path = drawing.PathOf(boundary);
        if (path.Count == 1)
            yield return new Cell(CellShape.Point, [path[0]]);
        foreach ((int start, int end) in path.Zip(path.Skip(1)))
        {
            for (int previous = Triangulation.None, vertex = start; vertex != end;)
            {
                int next = vertex;
                foreach (int edge in triangles.Around(vertex))
                {
                    if (triangles.IsFixed(edge) && triangles.To(edge) != previous
                        && drawing.Lines[triangles.LineOf(edge)].Joins(start, end))
                    {
                        next = triangles.To(edge);
                    }
                }
                yield return new Cell(CellShape.Line2, [vertex, next]);
                (previous, vertex) = (vertex, next);
            }
        }
    }
}
