using System.Xml.Linq;

namespace FemLoess.Meshes;

/// <summary>Writes the .pvd file that lets ParaView play .vtu files in order.</summary>
internal static class PvdWriter
{
    /// <summary>Each file's path is relative to the .pvd file.</summary>
    public static void Write(Stream stream, IEnumerable<(double Time, string File)> steps) =>
        VtkXml.Save(stream, new XElement("Collection", steps.Select(step => new XElement("DataSet",
            new XAttribute("timestep", step.Time),
            new XAttribute("part", 0),
            new XAttribute("file", step.File.Replace(Path.DirectorySeparatorChar, '/'))))));
}
