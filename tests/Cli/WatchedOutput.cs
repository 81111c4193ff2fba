namespace FemLoess.Tests.Cli;

/// <summary>Acts when a certain line is printed, which lets a test step into the middle of a run.</summary>
internal sealed class WatchedOutput(string start, Action act) : StringWriter
{
    public override void WriteLine(string? value)
    {
        base.WriteLine(value);
        if (value?.StartsWith(start, StringComparison.Ordinal) == true)
            act();
    }
}
