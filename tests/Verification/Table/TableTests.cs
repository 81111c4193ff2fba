namespace FemLoess.Tests.Verification;

public sealed class TableTests
{
    private static readonly CaseAttribute[] Wall = [new(Topic.Plasticity, "Wall", "Rankine")];

    [Fact]
    public void The_page_has_every_case_once_and_no_other_and_each_ran_and_held()
    {
        string[] page = File.ReadAllLines(VerificationPage.Path);
        string[] table = [.. page.SkipWhile(line => line != VerificationTable.Header).TakeWhile(IsRow)];
        string[] names = [.. CaseAttribute.All.Select(one => one.Name)];

        Assert.Distinct(names);
        Assert.Equal(Cases(VerificationTable.Lines(CaseAttribute.All, [])), Cases(table));
        Assert.DoesNotContain(table, row => row.Contains("**not run**") || row.Contains("fails**"));

        static bool IsRow(string line) => line.StartsWith('|');

        static string[] Cases(IEnumerable<string> rows) =>
            [.. rows.Select(row => string.Concat(row.Split('|')[..3]).Trim()).Where(start => start.Length > 0)];
    }

    [Theory]
    [InlineData(-200, -201.234567, 0.02, true, "−200 | −201.23 | +0.62 % | 2 %")]
    [InlineData(4.8e-5, 4.79e-5, 0.005, true, "4.8 × 10⁻⁵ | 4.79 × 10⁻⁵ | −0.21 % | 0.5 %")]
    [InlineData(11, 11 + 1e-13, 1e-8, true, "11 | 11 | < 10⁻⁹ % | 10⁻⁶ %")]
    [InlineData(200, 198.5, 1, false, "200 | 198.5 | **−1.5, fails** | 1")]
    [InlineData(1, double.NaN, 0.02, true, "1 | none | **none, fails** | 2 %")]
    public void A_row_gives_the_error(double reference, double result, double tolerance, bool isShare, string cells) =>
        Assert.Equal(
            $"| Wall | Rankine | Force | {cells} |",
            VerificationTable.Lines(Wall, [new("Wall", 1, "Force", reference, result, tolerance, isShare)]).Last());

    [Fact]
    public void The_worst_variant_is_shown_and_a_case_that_did_not_run_is_marked()
    {
        Comparison near = new("Wall", 1, "F", 10, 10.1, 1, IsRelative: false);
        Comparison[] variants = [near, near with { Result = 9.7 }, near with { Result = 10.2 }];

        Assert.Equal("| Wall | Rankine | F | 10 | 9.7 | −0.3 | 1 |", VerificationTable.Lines(Wall, variants).Last());
        Assert.Contains("not run", VerificationTable.Lines(Wall, []).Last());
    }

    [Fact]
    public void Only_the_table_is_rewritten() => Assert.Equal(
        "| other |\n\n| new |\n\n| last |\n",
        VerificationPage.With(["| other |", "", VerificationTable.Header, "| old |", "", "| last |"], ["| new |"]));
}
