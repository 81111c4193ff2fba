using System.Text;
using FemLoess.Solver;

namespace FemLoess.Cli;

/// <summary>Opens the files that users name, as their editors saved them.</summary>
internal static class InputFile
{
    /// <summary>
    /// What bytes that are not UTF-8 turn into. Guessing their code page could garble names in silence.
    /// </summary>
    public const char Undecodable = '\uFFFD';

    private const int MostBytes = 16 << 20;

    /// <summary>The text of a UTF-8 or UTF-16 file, with every kind of line end turned into a line feed.</summary>
    public static string ReadText(string path) => Read(path, new Place(path), () =>
    {
        if (new FileInfo(path).Length > MostBytes)
            throw new InputException(new Place(path), $"this file is over {MostBytes >> 20} MB. Name a .toml file.");
        byte[] bytes = File.ReadAllBytes(path);
        using var reader = new StreamReader(
            new MemoryStream(bytes), EncodingWithoutMark(bytes), detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimStart('\uFEFF');
        if (text.Contains('\0'))
            throw new InputException(new Place(path), "this is not a text file. Save it as plain text, in UTF-8.");
        return text.Replace("\r\n", "\n").Replace('\r', '\n');
    });

    /// <summary>
    /// Calls <paramref name="read"/>, and blames a missing or unreadable file on the place that names it.
    /// </summary>
    public static T Read<T>(string path, Place namedAt, Func<T> read)
    {
        if (Directory.Exists(path))
            throw new InputException(namedAt, $"\"{path}\" is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw new InputException(namedAt, $"there is no file \"{path}\". {RemedyForMissing(path)}");
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(namedAt, $"the file can't be read. {error.Message}");
        }
    }

    // A model starts with an ASCII character, which UTF-16 pads with a zero on one side.
    private static Encoding EncodingWithoutMark(byte[] bytes) => bytes switch
    {
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private static string RemedyForMissing(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        if (!Directory.Exists(folder))
            return "Its folder does not exist either: check the path.";
        var files = Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Select(f => Path.GetFileName(f));
        return Spelling.Nearest(Path.GetFileName(path), files) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : "Check its name and folder.";
    }
}
