using System.Text.Json.Nodes;

namespace FemLoess.Tests.Cli;

/// <summary>A folder in which to write a lab file and run it.</summary>
public abstract class LabBench : Workbench
{
    /// <summary>E is 20 MPa, and q at failure is twice the cell pressure.</summary>
    protected const string Sand = """
        [material.sand]
        model = "mohr-coulomb"
        young = 20000
        poisson = 0.3
        cohesion = 0
        friction = 30

        """;

    protected const string Triaxial = Sand + """
        [[test]]
        name = "t"
        type = "triaxial"
        confining = 100
        strain = "5 %"

        """;

    protected JsonNode FirstTest => Summary["tests"]![0]!;

    protected Reply Lab(string file, params string[] options) =>
        Femloess(["lab", Write("model.toml", file), .. options]);

    /// <summary>A column of a test's table where another first passes a value.</summary>
    protected double Interpolated(string test, string column, string along, double at)
    {
        (double X, double Y)[] points =
            [.. ResultRows($"{test}.csv").Select(r => (Number(r[along]), Number(r[column])))];
        var (a, b) = points.Zip(points.Skip(1)).First(step => (step.First.X - at) * (step.Second.X - at) <= 0);
        return double.Lerp(a.Y, b.Y, (at - a.X) / (b.X - a.X));
    }
}
