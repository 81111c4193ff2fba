using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using FemLoess.Meshes;

namespace FemLoess.Tests.Support;

/// <summary>Has VTK's own reader say what it finds in a grid.</summary>
internal static class VtkReader
{
    private const string Python = "/usr/bin/python3";
    private const int VtkIsMissing = 77;

    public static double[] Numbers(JsonNode? array) => array.Deserialize<double[]>()!;

    public static JsonNode ReadWithVtk(FieldGrid grid)
    {
        using var folder = new ScratchFolder();
        using (FileStream file = File.Create(folder.PathOf("grid.vtu")))
            VtuWriter.Write(file, grid);
        return Read(folder.PathOf("grid.vtu"));
    }

    public static Dictionary<string, double[]> PointFields(string path) =>
        Read(path)["point_data"]!.AsObject().ToDictionary(array => array.Key, array => Numbers(array.Value!["values"]));

    private static JsonNode Read(string path)
    {
        Needs.Installed(File.Exists(Python), "python3-vtk9");
        string[] arguments = [Repository.PathOf("tests/Support/read_vtu.py"), path];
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
