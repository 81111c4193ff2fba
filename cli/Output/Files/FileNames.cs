using System.Text.RegularExpressions;

namespace FemLoess.Cli;

/// <summary>Turns users' names into parts of file names that are safe and distinct on every system.</summary>
internal static partial class FileNames
{
    private const int MostLetters = 48;

    /// <summary>What Windows takes for a device, whatever the extension.</summary>
    public static IEnumerable<string> Devices =>
        ["con", "prn", "aux", "nul", .. Enumerable.Range(1, 9).SelectMany(n => new[] { $"com{n}", $"lpt{n}" })];

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}_]+")]
    private static partial Regex Unsafe { get; }

    /// <summary>Keeps letters of any script and digits, and joins their runs with hyphens.</summary>
    public static string Slug(string name)
    {
        string slug = Unsafe.Replace(name, "-").Trim('-');
        return slug.Length == 0 ? "unnamed" : slug[..Math.Min(slug.Length, MostLetters)];
    }

    /// <summary>A slug for each name, numbered where two would be one file to a system that ignores case.</summary>
    public static string[] DistinctSlugs(IEnumerable<string> names, params IEnumerable<string> reserved)
    {
        var taken = new HashSet<string>(reserved, StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(Slug).Select(slug =>
            Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? slug : $"{slug}-{n}").First(taken.Add))];
    }
}
