namespace FemLoess.Meshes;

/// <summary>Finds outlines that cross, overlap or vanish, and boundaries that leave the ground.</summary>
internal sealed class LayoutCheck(Drawing drawing, Triangulation triangles, Layout layout)
{
    /// <summary>The share of a region's area that snapping may change. Only a hairline layer comes near it.</summary>
    private const double SnappedShare = 0.1;

    public List<MeshProblem> Problems()
    {
        // A polygon that crosses itself has no inside, so nothing more can be said about it.
        (Stroke Region, Vec3 Place)[] tangled = [.. SelfCrossings().DistinctBy(found => found.Region)];
        HashSet<Stroke> sound = [.. drawing.Regions.Except(tangled.Select(found => found.Region))];
        List<MeshProblem> problems =
        [
            .. tangled.Select(found => At(found.Region, found.Place, "crosses itself",
                "List its corners in order round the edge.")),
            .. Overlaps(sound).DistinctBy(found => (found.Earlier, found.Later)).Select(found =>
                At(found.Later, found.Place, $"overlaps {found.Earlier}",
                    "Give them the same corners where they meet, or put one wholly inside the other.")),
        ];
        bool ownersAreKnown = problems.Count == 0;
        problems.AddRange(drawing.Regions.Where(sound.Contains)
            .Select(region => Vanishing(region, ownersAreKnown)).OfType<MeshProblem>());
        problems.AddRange(drawing.Boundaries.Select(OutsideGround).OfType<MeshProblem>());
        return problems;
    }

    private IEnumerable<(Stroke Region, Vec3 Place)> SelfCrossings() =>
        drawing.Crossings.Where(c => c.First == c.Second && c.First.IsRegion).Select(c => (c.First, c.Place)).Concat(
            from patch in layout.Patches
            from winding in patch.Windings
            where winding.Value != 1
            select (winding.Key, patch.Place));

    /// <summary>Two polygons may share ground only if one holds all of the other and more.</summary>
    private IEnumerable<(Stroke Earlier, Stroke Later, Vec3 Place)> Overlaps(HashSet<Stroke> regions)
    {
        bool SticksOut(Stroke region, Stroke of) =>
            layout.Patches.Exists(patch => patch.Windings.ContainsKey(region) && !patch.Windings.ContainsKey(of));

        return from patch in layout.Patches
               from earlier in patch.Windings.Keys.Where(regions.Contains)
               from later in patch.Windings.Keys.Where(regions.Contains)
               where earlier.Index < later.Index && SticksOut(earlier, later) == SticksOut(later, earlier)
               select (earlier, later, patch.Place);
    }

    private MeshProblem? Vanishing(Stroke region, bool ownersAreKnown)
    {
        double typed = Math.Abs(Plane.Area(region.Points)), snapped = layout.AreaOf(region);
        bool hasInside = layout.Patches.Exists(patch => patch.Windings.ContainsKey(region));
        if (!hasInside || Math.Abs(snapped - typed) > SnappedShare * typed)
        {
            return region.Problem($"has no area, or is hardly thicker than {drawing.Frame.Tolerance:G3} m, within "
                + "which points are joined. Check its corners.");
        }

        // Snapping itself can leave a tiny spike, where a layer at the surface is about one tolerance thick.
        if (LineInTheAir(region, longerThan: drawing.Frame.Hairline) is { } spike)
            return At(region, spike, "doubles back on itself", "Take out the corner at the end of the spike.");
        return ownersAreKnown && layout.AreaOwnedBy(region) == 0
            ? region.Problem("is wholly covered by the regions inside it, so nothing is left of it. Take it out.")
            : null;
    }

    private MeshProblem? OutsideGround(Stroke boundary)
    {
        IReadOnlyList<int> path = drawing.PathOf(boundary);
        if (path.Count == 1 && boundary.Points.Distinct().Count() > 1)
            return boundary.Problem("has no length. Give one point for a point, or move its ends apart.");

        Vec3? place = path.Where(vertex => !TouchesGround(vertex)).Select(vertex => (Vec3?)drawing.Vertices[vertex])
            .FirstOrDefault() ?? LineInTheAir(boundary, longerThan: 0);
        return place is null ? null : At(boundary, place.Value, "is outside the ground",
            $"Keep it inside the regions or within {drawing.Frame.Tolerance:G3} m of their edges.");
    }

    private bool TouchesGround(int vertex)
    {
        foreach (int edge in triangles.Around(vertex))
        {
            if (triangles.RegionOf(edge) != Triangulation.None)
                return true;
        }
        return false;
    }

    private Vec3? LineInTheAir(Stroke stroke, double longerThan) => drawing.Lines
        .Where((line, i) => layout.Sides[i] is ({ Owner: null }, { Owner: null }) && line.BelongsTo(stroke))
        .Where(line => drawing.LengthOf(line) > longerThan)
        .Select(line => (Vec3?)drawing.MiddleOf(line))
        .FirstOrDefault();

    private MeshProblem At(Stroke stroke, Vec3 local, string fault, string remedy) =>
        stroke.ProblemNear(drawing.Frame.ToWorld(local), $"{fault} at {drawing.Frame.Describe(local)}. {remedy}");
}
