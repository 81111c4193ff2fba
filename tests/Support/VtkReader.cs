using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using FemLoess.Meshes;

namespace FemLoess.Tests.Support;

/// <summary>Writes a grid, and has VTK's own reader say what it finds.</summary>
internal static class VtkReader
{
    private const string Python = "/usr/bin/python3";
    private const int VtkIsMissing = 77;

    public static double[] Numbers(JsonNode? array) => array.Deserialize<double[]>()!;

    public static JsonNode ReadWithVtk(FieldGrid grid)
    {
        Needs.Installed(File.Exists(Python), "python3-vtk9");
        using var folder = new ScratchFolder();
        using (FileStream file = File.Create(folder.PathOf("grid.vtu")))
            VtuWriter.Write(file, grid);

        string[] arguments = [Repository.PathOf("tests/Support/read_vtu.py"), folder.PathOf("grid.vtu")];
        using Process python = Process.Start(
            new ProcessStartInfo(Python, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> errors = python.StandardError.ReadToEndAsync();
        string output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();

        Needs.Installed(python.ExitCode != VtkIsMissing, "python3-vtk9");
        Assert.True(python.ExitCode == 0 && !errors.Result.Contains("ERR"), errors.Result);
        return JsonNode.Parse(output)!;
    }
}
