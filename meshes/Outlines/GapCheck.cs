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

    /// <summary>As a share of the ground's extent. A longer line is an edge, and no part of an arc.</summary>
    private const double LongestChord = 0.2;

    private readonly double hairline = drawing.Frame.Hairline;

    public void Report(List<MeshProblem> problems, List<string> warnings)
    {
        const string Remedy = "If they should meet, give them the same corners there.";
        Frame frame = drawing.Frame;
        Strip[] strips = [.. Strips().OrderByDescending(s => s.Width).DistinctBy(s => (s.Earlier, s.Later, s.Patch))];
        foreach ((Stroke earlier, Stroke later, Patch patch, double width, Vec3 place) in strips)
        {
            string size = $"{width:G2} m wide at {frame.Describe(place)}";
            if (patch.Owner is not null)
                warnings.Add($"{earlier} and {later} leave a sliver of ground {size}. {Remedy}");
            else if (earlier == later)
                warnings.Add($"{later} has an open crack {size}. If that is not meant, check its corners there.");
            else if (width > hairline)
                warnings.Add($"{earlier} and {later} leave an open gap {size}. {Remedy}");
            else
                problems.Add(later.ProblemNear(frame.ToWorld(place), $"misses {earlier} by a gap {size}. {Remedy}"));
        }

        foreach (Patch hole in layout.Patches.Skip(1).Where(p => p.Owner is null).Except(strips.Select(s => s.Patch)))
        {
            warnings.Add($"the outlines leave a hole of {hole.Area:G3} m² around {frame.Describe(hole.Place)}. "
                + "If it should be ground, add it to a region.");
        }
        warnings.AddRange(NearMissesOfTheBox());
    }

    /// <summary>The sides and base of the ground are those of its box, so an edge just inside goes unheld.</summary>
    private IEnumerable<string> NearMissesOfTheBox()
    {
        (string Name, int Axis, double Level)[] sides =
            [("left side", 0, 0), ("right side", 0, drawing.Vertices.Max(vertex => vertex.X)), ("base", 1, 0)];
        Bank[] outer =
            [.. Enumerable.Range(0, drawing.Lines.Count).SelectMany(BanksOf).Where(b => b.Patch.Owner is null)];
        var banksAt = outer.SelectMany(bank => new[] { (End: bank.From, bank), (End: bank.To, bank) })
            .ToLookup(at => at.End, at => at.bank);
        var misses =
            from side in sides
            from bank in outer
            let miss = bank.FarthestFrom(side.Axis, side.Level)
            where miss > 1e-9 * drawing.Frame.Extent && miss <= hairline && bank.Run.Length > Slenderness * miss
                && !CurvesAway(bank, banksAt, next => next.FarthestFrom(side.Axis, side.Level))
            select (side.Name, bank.Stroke, Miss: miss, Place: drawing.Frame.Describe(drawing.MiddleOf(bank.Line)));
        return misses.DistinctBy(found => found.Name).Select(found =>
            $"{found.Stroke} misses the {found.Name} of the ground by {found.Miss:G2} m near {found.Place}, so it may "
            + "not be held there. Give all the corners along that edge the same coordinate.");
    }

    /// <summary>An arc that touches a side leaves it in gentle turns and short, even steps.</summary>
    private bool CurvesAway(Bank start, ILookup<Vec3, Bank> banksAt, Func<Bank, double> missOf)
    {
        Bank? bank = start.Run.Length < LongestChord * drawing.Frame.Extent ? start : null;
        while (bank is { } last && missOf(last) <= hairline)
        {
            bank = banksAt[last.From].Concat(banksAt[last.To]).FirstOrDefault(next => missOf(next) > missOf(last)
                && Plane.Cosine(default, last.Run, next.Run) >= ParallelCosine
                && next.Run.Length / last.Run.Length is > 0.5 and < 2);
        }

        return bank is not null;
    }

    private IEnumerable<Strip> Strips()
    {
        double Reach(Line line) => Math.Max(hairline, drawing.LengthOf(line) / Slenderness);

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

        Stroke[] pair = [.. new[] { near.Stroke, far.Stroke }.OrderBy(stroke => (!stroke.IsRegion, stroke.Index))];

        // Between its own edges a region may be as thin as it likes.
        bool isSuspect = near.Patch.Owner is { } owner
            ? width <= hairline && pair[0] != pair[1] && !(near.Line.BelongsTo(owner) && far.Line.BelongsTo(owner))
            : width <= Math.Max(hairline, (end - start) * length / Slenderness) && pair[1].IsRegion;
        return isSuspect && Across(start) + Across(end) > 0
            ? new Strip(pair[0], pair[1], near.Patch, width, Facing(widest))
            : null;
    }

    /// <summary>A line, taken in the direction that has the patch on its left.</summary>
    private sealed record Bank(Line Line, Vec3 From, Vec3 To, Patch Patch)
    {
        public Stroke Stroke => Line.Uses[0].Stroke;

        public Vec3 Run => To - From;

        public double FarthestFrom(int axis, double level) =>
            Math.Max(Math.Abs(From[axis] - level), Math.Abs(To[axis] - level));
    }

    private sealed record Strip(Stroke Earlier, Stroke Later, Patch Patch, double Width, Vec3 Place);
}
