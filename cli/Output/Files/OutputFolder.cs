using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FemLoess.Cli;

/// <summary>
/// The folder of one run. Each file appears whole or not at all, and summary.json lists them, so that the next run can
/// clear them away without touching anything else.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string SummaryName = "summary.json";
    private const string LockName = ".femloess.lock", DraftName = ".femloess.part";

    private readonly FileStream lockFile;
    private readonly List<string> files = [];
    private string[] earlierFiles;

    private OutputFolder(string path)
    {
        Root = path;
        Directory.CreateDirectory(path);

        // Two runs in one folder would mix their results. Taking the lock also shows that the folder is writable.
        lockFile = new FileStream(
            PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        earlierFiles = ListedInSummary();
    }

    public string Root { get; }

    public static string DefaultFor(string input) =>
        Path.Combine(Path.GetDirectoryName(input) ?? "", "results", Path.GetFileNameWithoutExtension(input));

    /// <exception cref="InputException">The folder can't be written to, or another run is using it.</exception>
    public static OutputFolder Open(string path)
    {
        try
        {
            return new OutputFolder(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = File.Exists(path) ? "It is a file, not a folder."
                : error is IOException && File.Exists(Path.Combine(path, LockName)) ? "Another run is writing there."
                : $"{error.Message.TrimEnd('.')}.";
            throw new InputException(
                new Place("femloess"), $"results can't go to \"{path}\". {cause} Choose another folder with --out.");
        }
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    public bool Holds(string file) => string.Equals(
        Path.GetFullPath(file), Path.GetFullPath(PathOf(Path.GetFileName(file))), StringComparison.OrdinalIgnoreCase);

    public void Write(string name, Action<Stream> write)
    {
        Replace(name, write);
        if (!files.Contains(name))
            files.Add(name);
    }

    public void Write(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes the summary with the list of files added. The first call clears away the earlier run.</summary>
    public void WriteSummary(JsonObject summary)
    {
        // Until they are gone the earlier files stay listed, so that a run that stops here does not orphan them.
        summary["files"] = Json.List(files.Concat(earlierFiles));
        Replace(SummaryName, stream => stream.Write(Encoding.UTF8.GetBytes(Json.Text(summary))));
        if (earlierFiles.Length == 0)
            return;
        foreach (string name in earlierFiles)
            File.Delete(PathOf(name));
        earlierFiles = [];
        WriteSummary(summary);
    }

    /// <summary>Writes the first summary, before any work is done.</summary>
    /// <exception cref="InputException">The earlier run's files can't be replaced.</exception>
    public void Begin(JsonObject summary)
    {
        try
        {
            WriteSummary(summary);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place("femloess"), $"{error.Message} Or choose another folder with --out.");
        }
    }

    /// <summary>Records why the run stopped early, if the disk still allows it.</summary>
    public void Abandon(JsonObject summary)
    {
        try
        {
            WriteSummary(summary);
        }
        catch (IOException)
        {
            // The summary goes on saying "running", and the caller reports the first cause and not this one.
        }
    }

    public void Dispose() => lockFile.Dispose();

    private void Replace(string name, Action<Stream> write)
    {
        string draft = PathOf(DraftName);
        try
        {
            using (FileStream stream = File.Create(draft))
                write(stream);
            File.Move(draft, PathOf(name), overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string remedy = "Close any program that has it open, and check that the disk has room.";
            throw new IOException($"{PathOf(name)} can't be written. {error.Message.TrimEnd('.')}. {remedy}", error);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private string[] ListedInSummary()
    {
        try
        {
            using JsonDocument summary = JsonDocument.Parse(File.ReadAllText(PathOf(SummaryName)));
            var listed = summary.RootElement.GetProperty("files").EnumerateArray().Select(name => name.GetString());

            // Only what lies in the folder itself, whatever paths a summary may have been edited to hold.
            return [.. Directory.EnumerateFiles(Root).Select(Path.GetFileName).Intersect(listed)
                .OfType<string>().Except([SummaryName, LockName])];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException
            or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }
}
