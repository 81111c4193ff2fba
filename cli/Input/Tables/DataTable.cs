using System.Text.RegularExpressions;

namespace FemLoess.Cli;

/// <summary>The head of a column, as in <c>q [kPa]</c>. The unit is empty if there is none.</summary>
internal sealed record Heading(string Name, string Unit, Place Place)
{
    /// <summary>A cell with its unit, as it would be typed in a TOML file.</summary>
    public TextNode WithUnit(TextNode cell) => Unit.Length == 0 ? cell : cell with { Text = $"{cell.Text} {Unit}" };
}

/// <summary>
/// A CSV file with one row of headings. Cells stay text, so that <see cref="Quantity"/> alone decides what a number is.
/// </summary>
internal sealed partial record DataTable(string File, Heading[] Headings, TextNode[][] Rows)
{
    [GeneratedRegex(@"^(.*?)\s*(?:\[(.*)\]|\((.*)\))$")]
    private static partial Regex NameAndUnit { get; }

    /// <summary>Reads the table that a value names, relative to the document. Null if it was refused.</summary>
    public static DataTable? Read(TextNode named, Document document)
    {
        string path = Path.Combine(Path.GetDirectoryName(document.File) ?? "", named.Text);
        try
        {
            return Parse(path, InputFile.Read(path, named.Place, () => InputFile.ReadText(path)));
        }
        catch (InputException error)
        {
            foreach (Diagnostic diagnostic in error.Diagnostics)
                document.Log.Add(diagnostic);
            return null;
        }
    }

    private static DataTable Parse(string path, string text)
    {
        (int Index, string Text)[] lines = [.. text.Split('\n').Index()
            .Where(line => line.Item.AsSpan().ContainsAnyExcept(" \t,;\""))
            .SkipWhile(line => line.Item.TrimStart('"').StartsWith('#'))];
        if (Array.Find(lines, line => line.Text.Contains(InputFile.Undecodable)) is (var garbled, not null))
            throw new InputException(new Place(path, garbled + 1), "this line is not in UTF-8. Save it as CSV UTF-8.");
        if (lines.Length < 2)
            throw new InputException(new Place(path), "the table needs a row of headings, and values below it.");

        char separator = "\t;,".FirstOrDefault(lines[0].Text.Contains, ',');
        TextNode[][] rows = [.. lines.Select(line => Split(line.Text, separator, new Place(path, line.Index + 1)))];
        int width = Array.FindLastIndex(rows[0], cell => cell.Text.Length > 0) + 1;
        if (Array.Find(rows, row => row.Length < width || row[width..].Any(cell => cell.Text.Length > 0)) is { } ragged)
        {
            throw new InputException(ragged[0].Place, $"this row has {Wording.Count(ragged.Length, "cell")}, but the "
                + $"first has {width}. Put # before any title above the headings, and use decimal points.");
        }

        Heading[] headings = [.. rows[0][..width].Select(HeadingOf)];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(headings, heading => heading.Name.Length > 0 && !seen.Add(heading.Name)) is { } twin)
            throw new InputException(twin.Place, $"two columns are headed \"{twin.Name}\". Rename or delete one.");
        return new DataTable(path, headings, [.. rows.Skip(1)]);
    }

    private static Heading HeadingOf(TextNode cell)
    {
        Match match = NameAndUnit.Match(cell.Text);
        string unit = $"{match.Groups[2]}{match.Groups[3]}".Trim();
        string name = Accents.Compose(match.Success ? match.Groups[1].Value : cell.Text);
        return new Heading(name, unit == "-" ? "" : unit, cell.Place);
    }

    private static TextNode[] Split(string line, char separator, Place place)
    {
        List<TextNode> cells = [];
        bool isQuoted = false;
        for (int start = 0, i = 0; i <= line.Length; i++)
        {
            isQuoted ^= i < line.Length && line[i] == '"';
            if (i < line.Length && (isQuoted || line[i] != separator))
                continue;
            string cell = line[start..i].Trim();
            cell = cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"").Trim() : cell;
            cells.Add(new TextNode(place with { Column = start + 1 }, cell));
            start = i + 1;
        }

        return isQuoted ? throw new InputException(cells[^1].Place, "a quote is not closed on its line.") : [.. cells];
    }
}
