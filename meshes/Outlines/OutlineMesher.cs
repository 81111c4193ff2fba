namespace FemLoess.Meshes;

/// <summary>Meshes a cross-section with six-node triangles. The same outline always gives the same mesh.</summary>
public static class OutlineMesher
{
    private const double SmallestExtent = 1e-6;

    /// <summary>Gaps and holes that may not be meant are among the <see cref="Mesh.Warnings"/>.</summary>
    /// <exception cref="MeshException">The outline is faulty, or its sizes ask for too many elements.</exception>
    public static Mesh Build(Outline outline) => Build(outline, layers: 1);

    /// <summary>For a section that is to be extruded, whose layers count towards the limit on elements.</summary>
    internal static Mesh Build(Outline outline, double layers)
    {
        using var invariant = new InvariantScope();
        Stroke[] strokes = Stroke.AllOf(outline);
        List<MeshProblem> problems = [.. OutlineCheck.Sizes(outline, strokes)];
        MeshProblem[] undrawable = [.. OutlineCheck.Points(strokes)];
        if (undrawable.Length > 0)
            throw new MeshException([.. problems, .. undrawable]);

        var frame = new Frame(strokes);
        if (frame.Extent < SmallestExtent)
            throw new MeshException($"the ground is only {frame.Extent:G3} m across. Check the corners and the units.");

        var drawing = new Drawing(strokes, frame);
        Triangulation triangles = Triangulator.Of(drawing);
        var layout = new Layout(drawing, triangles);
        List<string> warnings = [];
        if (problems.Count == 0)
            problems.AddRange(OutlineCheck.Cost(strokes, layout, frame.Extent, layers));
        problems.AddRange(new LayoutCheck(drawing, triangles, layout).Problems());
        new GapCheck(drawing, layout).Report(problems, warnings);
        MeshException.ThrowIfAny(problems);

        Refiner.Refine(drawing, triangles, new SizeField(drawing, layout));
        CheckAreas(drawing, triangles, layout);
        return new MeshAssembler(drawing, triangles).Assemble(warnings);
    }

    /// <summary>Each polygon's own area must be that of its triangles and of the polygons inside it.</summary>
    private static void CheckAreas(Drawing drawing, Triangulation triangles, Layout layout)
    {
        Dictionary<int, double> meshed = triangles.Ground().AggregateBy(triangles.RegionOf, 0.0, (sum, edge) =>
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
}
