using System.Diagnostics;
using FemLoess.Cli;
using FemLoess.Tests.Cli;

namespace FemLoess.Tests.Support;

/// <summary>Runs the command, or another program, outside the tests' process.</summary>
internal static class OwnProcess
{
    public static readonly string[] Command =
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(FemLoessApp).Assembly.Location];

    public static ProcessStartInfo Femloess(params string[] arguments) => new(Command[0], [Command[1], .. arguments]);

    public static Reply Run((string Name, string Value) variable, params string[] arguments)
    {
        ProcessStartInfo start = Femloess(arguments);
        start.Environment[variable.Name] = variable.Value;
        return Finish(start);
    }

    public static Reply Finish(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end. Its ranks or threads may be waiting for one another.");
        }

        return new Reply(process.ExitCode, output.Result, error.Result);
    }
}
