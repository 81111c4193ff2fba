using System.Text.RegularExpressions;

namespace FemLoess.Meshes;

/// <summary>Meshes a .geo script with the gmsh program.</summary>
internal static partial class GmshProgram
{
    /// <param name="path">The script.</param>
    /// <param name="dimension">2 to mesh its surfaces, 3 to mesh its volumes too.</param>
    /// <param name="order">1, or 2 for quadratic cells that follow curves.</param>
    /// <param name="size">The largest size of a cell, in place of the script's own limit.</param>
    /// <param name="gmsh">Another executable than the one on the PATH, or other limits.</param>
    public static Mesh Mesh(string path, int dimension, int order, double? size, GmshProcess? gmsh = null)
    {
        using var invariant = new InvariantScope();
        if (!File.Exists(path))
            throw new MeshException($"there is no file \"{path}\". Check its name and folder.");
        if (size is { } given && !(double.IsFinite(given) && given > 0))
            throw new MeshException($"the mesh size is {given}, but it must be more than 0.");

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("femloess-gmsh-");
        var exit = new CancellationTokenSource();

        // An interrupted program ends without waiting for this thread, so the finally block would never run.
        AppDomain.CurrentDomain.ProcessExit += Abandon;
        try
        {
            string script = Path.GetFullPath(path);
            string settings = Path.Combine(scratch.FullName, "settings.geo");
            string output = Path.Combine(scratch.FullName, "mesh.msh");

            // A script overrides the command line, so what the model asks for goes in a second script.
            File.WriteAllText(settings, $"Mesh.ElementOrder = {order};\nMesh.MshFileVersion = 4.1;\nMesh.Binary = 1;\n"
                + (size is null ? "" : $"Mesh.CharacteristicLengthMax = {size};\n") + SizeCheck(dimension));
            (int status, string[] log) = (gmsh ?? new GmshProcess())
                .Run([script, settings, $"-{dimension}", "-v", "2", "-o", output], exit.Token);

            // After an error Gmsh carries on, and saves whatever part it could mesh.
            List<MeshProblem> errors = [.. Messages(log, "Error", script)];
            if (errors.Count == 0 && (status != 0 || !File.Exists(output)))
                errors.Add(new($"Gmsh made no mesh (exit status {status}). Open the script in Gmsh to see why."));
            MeshException.ThrowIfAny(errors);
            return GmshReader.Read(output, [.. Messages(log, "Warning", script).Select(warning => warning.Message)]);
        }
        finally
        {
            Delete(scratch);
            AppDomain.CurrentDomain.ProcessExit -= Abandon;
        }

        void Abandon(object? sender, EventArgs e)
        {
            exit.Cancel();
            Delete(scratch);
        }
    }

    private static void Delete(DirectoryInfo scratch)
    {
        try
        {
            scratch.Delete(recursive: true);
        }
        catch (IOException)
        {
            // At exit, two threads may be clearing it away.
        }
    }

    /// <summary>
    /// Script that stops Gmsh before it meshes, if elements of the largest size would pass the limit in filling the box
    /// around the ground. A square of one size holds about 2.3 triangles, and a cube about 4.5 tetrahedra.
    /// </summary>
    private static string SizeCheck(int dimension) => $$"""
        flSize = Mesh.CharacteristicLengthMax * Mesh.CharacteristicLengthFactor;
        flSurfaces() = Surface{:};
        flVolumes() = Volume{:};
        If (#flSurfaces() > 0 && flSize > 0)
          flBox() = BoundingBox Surface{flSurfaces()};
          flX = (flBox(3) - flBox(0)) / flSize;
          flY = (flBox(4) - flBox(1)) / flSize;
          flZ = (flBox(5) - flBox(2)) / flSize;
          flCount = 2.3 * (flX * flY + flY * flZ + flZ * flX);
          If (#flVolumes() > 0 && {{dimension}} == 3)
            flCount += 4.5 * flX * flY * flZ;
          EndIf
          If (!(flCount <= {{MeshLimits.Count}}))
            Error(StrCat("a size of %g would make about %.1g elements; the limit is {{MeshLimits.Count:N0}}. ",
              "Use a larger size, and check the units."), flSize, flCount);
            Exit;
          EndIf
        EndIf

        """;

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
