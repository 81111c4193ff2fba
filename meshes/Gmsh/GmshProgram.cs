using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FemLoess.Meshes;

/// <summary>Meshes a .geo script with the gmsh program.</summary>
internal static partial class GmshProgram
{
    /// <param name="path">The script.</param>
    /// <param name="dimension">2 to mesh its surfaces, 3 to mesh its volumes too.</param>
    /// <param name="order">1, or 2 for quadratic cells that follow curves.</param>
    /// <param name="size">The largest size of a cell, in place of the script's own limit.</param>
    /// <param name="program">The name or path of Gmsh's executable.</param>
    public static Mesh Mesh(string path, int dimension, int order, double? size, string program = "gmsh")
    {
        if (!File.Exists(path))
            throw new MeshException($"there is no file \"{path}\". Check its name and folder.");
        if (size is { } given && !(double.IsFinite(given) && given > 0))
            throw new MeshException($"the mesh size is {given}, but it must be more than 0.");

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("femloess-gmsh-");
        try
        {
            string script = Path.GetFullPath(path);
            string settings = Path.Combine(scratch.FullName, "settings.geo");
            string output = Path.Combine(scratch.FullName, "mesh.msh");

            // A script overrides the command line, so what the model asks for goes in a second script.
            File.WriteAllText(settings, FormattableString.Invariant(
                $"Mesh.ElementOrder = {order};\nMesh.MshFileVersion = 4.1;\nMesh.Binary = 1;\n")
                + (size is null ? "" : FormattableString.Invariant($"Mesh.CharacteristicLengthMax = {size};\n")));
            (int status, string[] log) = Run(program, [script, settings, $"-{dimension}", "-v", "2", "-o", output]);

            // After an error Gmsh carries on, and saves whatever part it could mesh.
            List<MeshProblem> errors = [.. Messages(log, "Error", script)];
            if (errors.Count == 0 && (status != 0 || !File.Exists(output)))
                errors.Add(new($"Gmsh made no mesh (exit status {status}). Open the script in Gmsh to see why."));
            MeshException.ThrowIfAny(errors);
            return GmshReader.Read(output, [.. Messages(log, "Warning", script).Select(warning => warning.Message)]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static (int Status, string[] Log) Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process gmsh = Process.Start(start)!;

            // A script that asks a question gets its default answer, and doesn't wait for ever.
            gmsh.StandardInput.Close();
            Task<string> output = gmsh.StandardOutput.ReadToEndAsync();
            string log = gmsh.StandardError.ReadToEnd() + output.Result;
            gmsh.WaitForExit();
            return (gmsh.ExitCode, log.Split('\n', StringSplitOptions.TrimEntries));
        }
        catch (Win32Exception)
        {
            throw new MeshException($"a .geo file needs the program \"{program}\", which is not on the PATH. Install "
                + "it (on Debian, the package gmsh), or give a .msh file or outlines instead.");
        }
    }

    /// <summary>The messages of one kind, up to the summary that Gmsh starts with a rule of dashes.</summary>
    private static IEnumerable<MeshProblem> Messages(string[] log, string kind, string script) => log
        .Select(line => LogLine().Match(line))
        .Where(match => match.Groups["kind"].Value == kind)
        .TakeWhile(match => !match.Groups["text"].Value.StartsWith("---", StringComparison.Ordinal))
        .Select(match => match.Groups["file"].Value == script
            ? new MeshProblem($"Gmsh: {match.Groups["text"]}") { Line = int.Parse(match.Groups["line"].Value, null) }
            : new MeshProblem($"Gmsh: {match.Groups["place"]}{match.Groups["text"]}"))
        .Distinct();

    [GeneratedRegex(@"^(?<kind>Error|Warning) *: (?<place>'(?<file>.*)', line (?<line>\d+) *: )?(?<text>.*)$")]
    private static partial Regex LogLine();
}
