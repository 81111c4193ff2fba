using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace FemLoess.Meshes;

/// <summary>Reads the numbers of a .msh file, as text or binary, and knows where it is for messages.</summary>
internal sealed class MshScanner(byte[] bytes)
{
    private int position = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    private bool isByteSwapped;

    public bool IsBinary { get; private set; }

    /// <summary>The width in bytes of a binary size_t in version 4, and of a real in version 2.</summary>
    public int DataSize { get; private set; }

    /// <summary>Where the last thing read began.</summary>
    public int Mark { get; private set; }

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    private ReadOnlySpan<byte> Rest => bytes.AsSpan(position);

    /// <summary>Reads the integer 1 that follows a binary header and shows the order of its bytes.</summary>
    public void StartBinary(int dataSize)
    {
        if (dataSize is not (4 or 8))
            throw Error($"the data size is {dataSize}, but must be 4 or 8. Export the mesh again.");
        Line();
        (IsBinary, DataSize) = (true, dataSize);
        int one = Binary<int>();
        isByteSwapped = one == 1 << 24;
        if (one != 1 && !isByteSwapped)
            throw Error("the binary header is damaged, perhaps by a text editor. Export the mesh again.");
    }

    /// <summary>Moves past the next line that starts with $, and returns the name on it; null at the end.</summary>
    public string? NextSection()
    {
        while (position < bytes.Length)
        {
            if (Line() is ['$', .. string name])
                return name;
        }
        return null;
    }

    public void SkipSection(string name)
    {
        int end = Rest.IndexOf(Encoding.UTF8.GetBytes("$End" + name));
        if (end < 0)
            throw Error($"${name} has no $End{name}. The file is cut short: copy or export it again.");
        position += end;
        Line();
    }

    public void EndSection(string name)
    {
        if (Decode(Word()) != "$End" + name)
            throw Error($"expected $End{name}: the section holds more than its count says. Export the mesh again.");
    }

    /// <summary>In text, checks that a record ends with its line, so a missing number is caught where it is.</summary>
    public void EndRecord(int start, string record)
    {
        bool isOneLine = IsBinary || (!bytes.AsSpan(start..position).Contains((byte)'\n')
            && Rest.TrimStart(" \t\r"u8) is [] or [(byte)'\n', ..]);
        if (!isOneLine)
            throw new MeshException([ProblemAt(start, $"this {record} has too many or too few numbers for its type.")]);
    }

    /// <summary>The rest of the line, trimmed.</summary>
    public string Line()
    {
        Mark = position;
        int length = Rest.IndexOf((byte)'\n') is >= 0 and int end ? end + 1 : Rest.Length;
        position += length;
        return Decode(bytes.AsSpan(Mark, length)).Trim();
    }

    public int Int() => IsBinary ? Binary<int>() : TextInt();

    public long Size() => !IsBinary ? TextLong() : DataSize == 8 ? Binary<long>() : Binary<uint>();

    public double Real(int width = 8) => !IsBinary ? TextReal() : width == 8 ? Binary<double>() : Binary<float>();

    public Vec3 Point(int width = 8) => new(Real(width), Real(width), Real(width));

    public int TextInt() => TextLong() is > int.MinValue and <= int.MaxValue and long value
        ? (int)value
        : throw Error("this number is too large. Export the mesh again.");

    public double TextReal()
    {
        ReadOnlySpan<byte> word = Word();
        return Utf8Parser.TryParse(word, out double value, out int used) && used == word.Length
            ? value
            : throw Unexpected(word, "a number");
    }

    /// <summary>Refuses a count that the file is too short to honour, before anything is allocated for it.</summary>
    public int Count(long count, string things) => count >= 0 && count <= Rest.Length
        ? (int)count
        : throw Error($"the file promises {count} {things} but is too short for them. Copy or export it again.");

    public MeshException Error(string message) => new([ProblemAt(Mark, message)]);

    public MeshProblem ProblemAt(int offset, string message)
    {
        ReadOnlySpan<byte> before = bytes.AsSpan(0, offset);
        return IsBinary
            ? new(message)
            : new(message) { Line = before.Count((byte)'\n') + 1, Column = offset - before.LastIndexOf((byte)'\n') };
    }

    /// <summary>Gmsh copies names byte for byte from a script, which on Chinese Windows may be in GB18030.</summary>
    private static string Decode(ReadOnlySpan<byte> text) => Utf8.IsValid(text)
        ? Encoding.UTF8.GetString(text)
        : CodePagesEncodingProvider.Instance.GetEncoding("GB18030")!.GetString(text);

    private long TextLong()
    {
        ReadOnlySpan<byte> word = Word();
        return Utf8Parser.TryParse(word, out long value, out int used) && used == word.Length
            ? value
            : throw Unexpected(word, "a whole number");
    }

    private ReadOnlySpan<byte> Word()
    {
        int start = Rest.IndexOfAnyExcept(Blanks);
        if (start < 0)
            throw CutShort();
        Mark = position += start;
        position += Rest.IndexOfAny(Blanks) is >= 0 and int length ? length : Rest.Length;
        return bytes.AsSpan(Mark..position);
    }

    private T Binary<T>() where T : unmanaged
    {
        T value = default;
        Span<byte> raw = MemoryMarshal.AsBytes(new Span<T>(ref value));
        if (Rest.Length < raw.Length)
            throw CutShort();
        Rest[..raw.Length].CopyTo(raw);
        (Mark, position) = (position, position + raw.Length);
        if (isByteSwapped)
            raw.Reverse();
        return value;
    }

    private MeshException CutShort() => Error("the file is cut short within a section. Copy or export it again.");

    private MeshException Unexpected(ReadOnlySpan<byte> word, string expected) => Error(word.StartsWith("$End"u8)
        ? "the section holds less than its count says. Export the mesh again."
        : $"expected {expected} but found \"{Decode(word[..Math.Min(word.Length, 30)])}\".");
}
