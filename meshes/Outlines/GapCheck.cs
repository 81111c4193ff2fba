namespace FemLoess.Meshes;

/// <summary>
/// Finds lines that were probably meant to coincide but are too far apart to be snapped. The crack between them would
/// be invisible in a picture and would change the answer.
/// </summary>
internal sealed class GapCheck(Drawing drawing, Layout layout)
{
    /// <summary>A gap this many times longer than wide is a crack, however wide.</summary>
    private const double Slenderness = 20;

    /// <summary>Lines within about 11° of each other run side by side.</summary>
    private const double ParallelCosine = 0.98;

    /// <summary>2 cm in the field: what typing to two decimals can leave.</summary>
    private readonly double hairline = 20 * drawing.Frame.Tolerance;

    public void Report(List<MeshProblem> problems, List<string> warnings)
    {
        Strip[] strips = [.. Strips().OrderByDescending(s => s.Width).DistinctBy(s => (s.Earlier, s.Later, s.Patch))];
        foreach ((Stroke earlier, Stroke later, Patch patch, double width, Vec3 place) in strips)
        {
            string size = $"{width:G2} wide at {drawing.Frame.Describe(place)}";
            const string Remedy = "give them the same corners there.";
            if (patch.Owner is not null)
                warnings.Add($"a sliver of {patch.Owner}, {size}, is left between {earlier} and {later}. If they should meet, {Remedy}");
            else if (earlier == later)
                warnings.Add($"{later} has an open crack {size}. If that is not meant, check its corners there.");
            else if (width > hairline)
                warnings.Add($"there is an open gap {size} between {earlier} and {later}. If they should meet, {Remedy}");
            else
                problems.Add(later.ProblemNear(drawing.Frame.ToWorld(place), $"misses {earlier} by a gap {size}. To close it, {Remedy}"));
        }

        foreach (Patch hole in layout.Patches.Skip(1).Where(p => p.Owner is null).Except(strips.Select(s => s.Patch)))
        {
            warnings.Add($"the outlines leave a hole of area {hole.Area:G3} around {drawing.Frame.Describe(hole.Place)}. "
                + "If it should be ground, add it to a region.");
        }
    }

    private IEnumerable<Strip> Strips()
    {
        double Reach(Line line) =>
            Math.Max(hairline, (drawing.Vertices[line.To] - drawing.Vertices[line.From]).Length / Slenderness);

        foreach ((int i, int j) in drawing.NearbyLines(Reach))
        {
            foreach (Bank first in BanksOf(i))
            {
                foreach (Bank second in BanksOf(j))
                {
                    if (first.Patch == second.Patch && Between(first, second) is { } strip)
                        yield return strip;
                }
            }
        }
    }

    private Bank[] BanksOf(int index)
    {
        Line line = drawing.Lines[index];
        Vec3 from = drawing.Vertices[line.From], to = drawing.Vertices[line.To];
        return [new(line, from, to, layout.Sides[index].Left), new(line, to, from, layout.Sides[index].Right)];
    }

    private Strip? Between(Bank near, Bank far)
    {
        if (Plane.Cosine(default, near.To - near.From, far.From - far.To) < ParallelCosine)
            return null;

        // The stretch of the near bank that the far one faces, and the distance across at either end of it.
        double length = (near.To - near.From).Length;
        double first = Plane.Along(near.From, near.To, far.To), last = Plane.Along(near.From, near.To, far.From);
        double start = Math.Max(0, first), end = Math.Min(1, last);
        if ((end - start) * length <= drawing.Frame.Tolerance)
            return null;
        Vec3 Facing(double along) => Plane.Between(far.To, far.From, (along - first) / (last - first));
        double Across(double along) => 2 * Plane.Area(near.From, near.To, Facing(along)) / length;
        double widest = Across(start) > Across(end) ? start : end, width = Across(widest);

        Stroke[] strokes = [.. new[] { near, far }.Select(b => b.Line.Uses[0].Stroke).OrderBy(s => (!s.IsRegion, s.Index))];
        bool isSuspect = near.Patch.Owner is { } ground
            ? width <= hairline && strokes[0] != strokes[1] && !(near.Line.BelongsTo(ground) && far.Line.BelongsTo(ground))
            : width <= Math.Max(hairline, (end - start) * length / Slenderness);
        return isSuspect && Across(start) + Across(end) > 0
            ? new Strip(strokes[0], strokes[1], near.Patch, width, Facing(widest))
            : null;
    }

    /// <summary>A line, taken in the direction that has the patch on its left.</summary>
    private sealed record Bank(Line Line, Vec3 From, Vec3 To, Patch Patch);

    private sealed record Strip(Stroke Earlier, Stroke Later, Patch Patch, double Width, Vec3 Place);
}
