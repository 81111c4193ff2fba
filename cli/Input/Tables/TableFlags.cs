using System.CommandLine;

namespace FemLoess.Cli;

/// <summary>The keys of <see cref="TableOptions"/> as options, for a command that takes a table.</summary>
internal sealed class TableFlags
{
    private readonly Option<string[]> columns = OptionValue.Define<string[]>(
        "--column", "NAME=HEADING", "The column to read as NAME: a heading, a position or off. May be repeated.");

    private readonly Option<string[]> units = OptionValue.Define<string[]>(
        "--unit", "NAME=UNIT", "The unit of a column, in place of the table's own. May be repeated.");

    private readonly Option<string> sheet = OptionValue.Define<string>("--sheet", "NAME", "The sheet of a workbook.");

    private readonly Option<string> mark = OptionValue.Define<string>(
        "--decimal", ".|,", "The decimal mark, if the numbers leave it open.");

    private readonly Option<string> dates = OptionValue.Define<string>(
        "--dates", "ORDER", "day-first or month-first, if the dates leave it open.");

    private readonly Option<string> headerRow = OptionValue.Define<string>(
        "--header-row", "N", "The line that has the headings, if it is not found.");

    private readonly Option<string> encoding = OptionValue.Define<string>(
        "--encoding", "NAME", "The code page of the table, such as windows-1251.");

    public Option[] All => [columns, units, sheet, mark, dates, headerRow, encoding];

    public TableOptions Read(ParseResult parsed) => new()
    {
        IsFromCommandLine = true,
        Columns = Pairs(parsed, columns, "a=CH1"),
        Units = Pairs(parsed, units, "a=MPa"),
        Sheet = OptionValue.Of(parsed, sheet)?.Node,
        DecimalMark = OptionValue.Of(parsed, mark)?.Word(TableOptions.DecimalMarks)[0],
        IsDayFirst = OptionValue.Of(parsed, dates)?.Word(TableOptions.DateOrders) is { } order
            ? order == TableOptions.DateOrders[0]
            : null,
        HeadingLine = OptionValue.Of(parsed, headerRow) is not { } row ? null
            : int.TryParse(row.Text, out int line) && line > 0 ? line
            : throw row.Refusal("give a whole number from 1."),
        Decoding = OptionValue.Of(parsed, encoding) is not { } name ? null
            : TextDecoding.Named(name.Text) ?? throw name.Refusal("name an encoding, such as gb18030 or windows-1251."),
    };

    private static (string, TextNode)[] Pairs(ParseResult parsed, Option<string[]> option, string example) =>
        [.. OptionValue.AllOf(parsed, option).Select(v => v.Pair(example)).Select(p => (p.Name, p.Value.Node))];
}
