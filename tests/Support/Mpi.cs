using System.Diagnostics;
using FemLoess.Cli;
using FemLoess.Solver;
using FemLoess.Tests.Cli;

namespace FemLoess.Tests.Support;

/// <summary>Runs the command in processes of its own, since a process can start MPI only once.</summary>
internal static class Mpi
{
    private static readonly string[] Femloess = ["dotnet", typeof(FemLoessApp).Assembly.Location];

    // Shared memory only, and ranks that wait give way, since the other tests are running too.
    private static readonly string[] Options =
    [
        "--oversubscribe", "--bind-to", "none", "--mca", "btl", "self,vader", "--mca", "mpi_yield_when_idle", "1",
        .. Environment.IsPrivilegedProcess ? ["--allow-run-as-root"] : (string[])[],
    ];

    public static Reply Run(int ranks, params string[] arguments) => RunEach([.. Enumerable.Repeat(arguments, ranks)]);

    /// <summary>One rank for each list of arguments.</summary>
    public static Reply RunEach(params string[][] arguments) => RunEach("", arguments);

    public static Reply RunWithOptions(string petscOptions, params string[] arguments) =>
        RunEach(petscOptions, [arguments, arguments]);

    /// <summary>So many copies of each command, with no solver added.</summary>
    public static Reply Launch(int copies, params string[][] arguments) => Finish(Launcher(copies, arguments));

    public static Reply RunWithPetscIn(string folder, params string[] arguments) => Finish(
        new ProcessStartInfo(Femloess[0], [Femloess[1], .. arguments, "--solver", "petsc"])
        {
            Environment = { ["PETSC_DIR"] = folder },
        });

    private static Reply RunEach(string petscOptions, string[][] arguments)
    {
        Needs.Installed(PetscLibrary.IsInstalled, "libpetsc-real3.18");
        ProcessStartInfo start = Launcher(1, arguments.Select(own => (string[])[.. own, "--solver", "petsc"]));
        start.Environment["PETSC_OPTIONS"] = petscOptions;
        return Finish(start);
    }

    private static ProcessStartInfo Launcher(int copies, IEnumerable<string[]> arguments)
    {
        Needs.Mpirun();
        var ranks = arguments.SelectMany(own => (string[])[":", "-n", $"{copies}", .. Femloess, .. own]);
        return new ProcessStartInfo("mpirun", [.. Options, "--quiet", .. ranks.Skip(1)]);
    }

    private static Reply Finish(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The ranks are waiting for one another.");
        }

        return new Reply(process.ExitCode, output.Result, error.Result);
    }
}
