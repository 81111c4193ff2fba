using System.Text;

namespace FemLoess.Cli;

/// <summary>A table header, or a key with its value, which may take several lines. Comments are left out.</summary>
internal sealed record Statement(string Source, int FirstLine, string Text)
{
    public Place Start => PlaceAt(Text.Length - Text.TrimStart().Length);

    public bool IsHeader => Text.TrimStart().StartsWith('[');

    public bool IsListHeader => Text.TrimStart().StartsWith("[[", StringComparison.Ordinal);

    /// <summary>The keys that it seems to name, for when its syntax is wrong.</summary>
    public string[] LikelyKeys => IsHeader
        ? SplitKey(Text.Trim().TrimStart('[').Split(']')[0])
        : SplitKey(Text.Trim().Split(Text.AsSpan().ContainsAny("=:＝：") ? ['=', ':', '＝', '：'] : [' ', '\t'])[0]);

    /// <summary>Splits at the dots that are outside quotes. Unlike TOML, it lets any name go without quotes.</summary>
    public static string[] SplitKey(string dotted)
    {
        List<StringBuilder> keys = [new()];
        char quote = default;
        foreach (char letter in dotted)
        {
            if (letter == quote)
                quote = default;
            else if (quote == default && letter is '"' or '\'' && string.IsNullOrWhiteSpace(keys[^1].ToString()))
                quote = letter;
            else if (quote == default && letter == '.')
                keys.Add(new());
            else
                keys[^1].Append(letter);
        }

        return [.. keys.Select(key => Accents.Compose(key.ToString().Trim()))];
    }

    /// <summary>
    /// The place of a character. An option, whose <see cref="FirstLine"/> is 0, is one place throughout.
    /// </summary>
    public Place PlaceAt(int offset)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, Math.Clamp(offset, 0, Text.Length));
        return FirstLine == 0
            ? new Place(Source)
            : new Place(Source, FirstLine + before.Count('\n'), before.Length - before.LastIndexOf('\n'));
    }
}
