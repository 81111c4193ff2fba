using System.Diagnostics;
using FemLoess.Tests.Support;

namespace FemLoess.Tests.Cli;

public sealed class SignalTests : Workbench
{
    [Fact]
    public void A_signal_to_the_command_alone_stops_Gmsh_and_clears_its_folder()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no SIGTERM.");
            return;
        }

        // It stands in for a Gmsh that is busy, and signals its parent once it has said who it is.
        string gmsh = Write("gmsh", $"#!/bin/sh\necho $$ > '{PathOf("pid")}'\nkill -TERM $PPID\nexec sleep 60\n");
        File.SetUnixFileMode(gmsh, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        DirectoryInfo temporary = Directory.CreateDirectory(PathOf("temporary"));
        ProcessStartInfo start = OwnProcess.Femloess("mesh", Write("a.geo", "//"));
        start.RedirectStandardError = true;
        start.Environment["TMPDIR"] = temporary.FullName;
        start.Environment["PATH"] = $"{Path.GetDirectoryName(gmsh)}:{start.Environment["PATH"]}";

        using Process command = Process.Start(start)!;
        command.WaitForExit();

        Assert.Equal(130, command.ExitCode);
        Assert.Empty(temporary.GetDirectories("femloess-*"));
        Assert.Throws<ArgumentException>(() => Process.GetProcessById((int)Number(File.ReadAllText(PathOf("pid")))));
    }
}
