using System.Diagnostics;
using FemLoess.Cli;
using FemLoess.Tests.Cli;

namespace FemLoess.Tests.Support;

/// <summary>Runs the command outside the tests' process, where it loads its native libraries afresh.</summary>
internal static class OwnProcess
{
    public static readonly string[] Femloess = ["dotnet", typeof(FemLoessApp).Assembly.Location];

    public static Reply Run((string Name, string Value) variable, params string[] arguments) => Finish(
        new ProcessStartInfo(Femloess[0], [Femloess[1], .. arguments])
        {
            Environment = { [variable.Name] = variable.Value },
        });

    public static Reply Finish(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The ranks or threads are waiting for one another.");
        }

        return new Reply(process.ExitCode, output.Result, error.Result);
    }
}
