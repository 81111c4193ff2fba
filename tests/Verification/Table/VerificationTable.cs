using System.Globalization;

namespace FemLoess.Tests.Verification;

/// <summary>Sets out cases and their comparisons in Markdown.</summary>
internal static class VerificationTable
{
    public const string Header =
        "| Case | Source of the reference | Quantity | Reference | Result | Error | Tolerance |";

    // Errors below this share of the tolerance are not spelt out: their digits would differ between machines.
    private const double Floor = 0.001;

    public static IEnumerable<string> Lines(IEnumerable<CaseAttribute> cases, IEnumerable<Comparison> comparisons)
    {
        ILookup<string, Comparison> byCase = comparisons.ToLookup(comparison => comparison.Case);
        yield return Header;
        yield return "|---|---|---|--:|--:|--:|--:|";
        foreach (IGrouping<Topic, CaseAttribute> topic in cases.GroupBy(one => one.Topic))
        {
            yield return $"| **{topic.Key}** | | | | | | |";
            foreach (CaseAttribute one in topic)
            {
                string[] rows = [.. Worst(byCase[one.Name]).Select(Cells).DefaultIfEmpty("| | **not run** | | |")];
                yield return $"| {one.Name} | {one.Source} | {rows[0]}";
                foreach (string row in rows.Skip(1))
                    yield return $"| | | {row}";
            }
        }
    }

    /// <summary>For each quantity, the variant of the case that is furthest out.</summary>
    private static IEnumerable<Comparison> Worst(IEnumerable<Comparison> comparisons) => comparisons
        .GroupBy(comparison => comparison.Quantity)
        .Select(variants => variants.MaxBy(variant => (variant.Severity, variant.Reference))!)
        .OrderBy(worst => (worst.Line, worst.Quantity));

    private static string Cells(Comparison row)
    {
        string sign = row.Error < 0 ? "−" : row.Error > 0 ? "+" : "";
        string error =
            row.Severity < Floor ? $"< {Amount(Floor * row.Tolerance)}" : sign + Amount(Math.Abs(row.Error));
        return $"{row.Quantity} | {Number(row.Reference, 5)} | {Number(row.Result, 5)} | "
            + $"{(row.Holds ? error : $"**{error}, fails**")} | {Amount(row.Tolerance)} |";

        string Amount(double value) =>
            row.IsRelative && double.IsFinite(value) ? $"{Number(100 * value, 2)} %" : Number(value, 2);
    }

    private static string Number(double value, int digits)
    {
        if (!double.IsFinite(value))
            return "none";

        CultureInfo plain = CultureInfo.InvariantCulture;
        string rounded = value.ToString($"e{digits - 1}", plain);
        string[] parts = rounded.Split('e');
        int power = int.Parse(parts[1], plain);
        if (power >= -4)
            return double.Parse(rounded, plain).ToString("0.#########", plain).Replace('-', '−');

        string factor = double.Parse(parts[0], plain).ToString(plain).Replace('-', '−');
        string raised = string.Concat($"{-power}".Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));
        return factor == "1" ? $"10⁻{raised}" : $"{factor} × 10⁻{raised}";
    }
}
