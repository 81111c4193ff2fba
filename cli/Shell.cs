namespace FemLoess.Cli;

/// <summary>
/// What a command has of the outside world, so that it touches nothing global and tests can run side by side.
/// </summary>
internal sealed record Shell(
    TextWriter Output, TextWriter Error, bool IsTerminal = false, CancellationToken Cancellation = default)
{
    private const int MostListed = 50;

    public Shell Quietened() => this with { Output = TextWriter.Null, IsTerminal = false };

    public void Report(IReadOnlyList<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics.Take(MostListed))
            Error.WriteLine(diagnostic);
        if (diagnostics.Count > MostListed)
            Error.WriteLine($"... and {diagnostics.Count - MostListed} more. Mend these first.");
    }
}

internal enum ExitCode
{
    Finished = 0,
    Failed = 1,
    BadInput = 2,
    Collapsed = 3,

    /// <summary>What shells report for a process that Ctrl-C has ended.</summary>
    Interrupted = 130,
}
