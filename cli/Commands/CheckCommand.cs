using System.CommandLine;

namespace FemLoess.Cli;

/// <summary><c>femloess check</c>: makes every check that a run would make, and says what it understood.</summary>
internal static class CheckCommand
{
    public static Command Create(Shell shell)
    {
        var file = new Argument<string>("FILE.toml") { Description = "A model file or a lab file." };
        Option<string[]> set = SharedOptions.Set();
        var command = new Command("check", "Validate and describe a model or a lab file without solving it.")
        {
            file, set, SharedOptions.UnusedOut(),
        };
        command.SetAction(parsed =>
        {
            Document document = Document.Open(parsed.GetRequiredValue(file), parsed.GetValue(set) ?? []);
            if (document.IsLabFile)
                LabDescription.Write(shell.Output, LabLoader.Load(document));
            else
                ModelDescription.Write(shell.Output, ModelLoader.Load(document));

            IReadOnlyList<Diagnostic> warnings = document.Log.Diagnostics;
            shell.Report(warnings);
            string but = warnings.Count > 0 ? $", with {Wording.Count(warnings.Count, "warning")}" : "";
            shell.Output.WriteLine($"{document.File} is ready to run{but}.");
        });
        return command;
    }
}
