namespace FemLoess.Cli;

/// <summary>
/// Collects everything that is wrong with an input. It also remembers which keys are in doubt, so that one slip gives
/// one message, and not another from each check that meets its consequences.
/// </summary>
internal sealed class InputLog
{
    private readonly List<Diagnostic> diagnostics = [];
    private readonly List<string[]> doubts = [], doubtsToCome = [];
    private readonly List<(Diagnostic Error, string[] Path, string[][] Causes)> unsettled = [];
    private readonly HashSet<(string Source, int Line)> garbledLines = [];
    private readonly HashSet<string> misplacedKeys = [];

    public bool HasErrors => diagnostics.Exists(diagnostic => !diagnostic.IsWarning);

    /// <summary>
    /// The paths of the keys whose values could not be read, or that were probably meant to be given.
    /// </summary>
    public IReadOnlyList<string[]> Doubts => doubts;

    /// <summary>Source by source, in the order of the lines, with those of the command line first.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
    [
        .. diagnostics.Distinct().GroupBy(d => d.Place.Source).OrderBy(source => source.Any(d => d.Place.Line > 0))
            .SelectMany(source => source.OrderBy(d => d.Place.Line).ThenBy(d => d.Place.Column)),
    ];

    public void Add(Diagnostic diagnostic)
    {
        if (!garbledLines.Contains((diagnostic.Place.Source, diagnostic.Place.Line)))
            diagnostics.Add(diagnostic);
    }

    public void Refuse(Place place, string[] path, string message)
    {
        Add(new Diagnostic(place, message));
        Doubt(path);
    }

    /// <summary>An error that <see cref="Settle"/> drops if its key or one of its causes is by then in doubt.</summary>
    public void RefuseUnlessExplained(Place place, string[] path, string message, params string[][] causes) =>
        unsettled.Add((new Diagnostic(place, message), path, [path, .. causes]));

    /// <summary>Drops whatever else is said about a line, because its syntax could only be guessed at.</summary>
    public void MarkGarbled(Place place) => garbledLines.Add((place.Source, place.Line));

    /// <summary>
    /// Notes a key that was typed in the wrong table, so that the right one does not report it missing.
    /// </summary>
    public void MarkMisplaced(string key) => misplacedKeys.Add(key);

    public void Doubt(string[] path) => doubts.Add(path);

    /// <summary>For a value of which a part is faulty. It must not explain away the errors in its own parts.</summary>
    public void DoubtOnceSettled(string[] path) => doubtsToCome.Add(path);

    public bool IsInDoubt(IReadOnlyList<string> path) =>
        doubts.Exists(doubt => doubt.SequenceEqual(path.Take(doubt.Length)));

    /// <summary>To be called once, when the whole input has been read.</summary>
    public void Settle()
    {
        foreach (var (error, path, causes) in unsettled)
        {
            if (!causes.Any(cause => IsInDoubt(cause) || misplacedKeys.Contains(cause[^1])))
                Add(error);
            Doubt(path);
        }

        doubts.AddRange(doubtsToCome);
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw new InputException(Diagnostics);

        // A key in doubt has a stand-in for its value, which must never be solved with.
        if (doubts.Count > 0)
            throw new InvalidOperationException($"{string.Join('.', doubts[0])} was not read, and nothing said so");
    }
}
