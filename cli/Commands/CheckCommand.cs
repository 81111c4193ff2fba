using System.CommandLine;

namespace FemLoess.Cli;

/// <summary><c>femloess check</c>: makes every check that a run would make, and says what it understood.</summary>
internal static class CheckCommand
{
    public static Command Create(Shell shell)
    {
        var (file, set) = (SharedOptions.ModelFile(), SharedOptions.Set());
        var command = new Command("check", "Validate and describe a model without solving it.")
        {
            file, set, SharedOptions.UnusedOut(),
        };
        command.SetAction(parsed =>
        {
            LoadedModel input = ModelLoader.Load(parsed.GetRequiredValue(file), parsed.GetValue(set) ?? []);
            ModelDescription.Write(shell.Output, input);
            shell.Report(input.Warnings);
            string but = input.Warnings.Count > 0 ? $", with {Wording.Count(input.Warnings.Count, "warning")}" : "";
            shell.Output.WriteLine($"{input.File} is ready to run{but}.");
        });
        return command;
    }
}
