using FemLoess.Tests.Cli;

namespace FemLoess.Tests.Verification;

public sealed class CircularLoadTests : Workbench
{
    private const string Layer = """
        analysis = "axisymmetric"
        [mesh]
        size = 8
        [[region]]
        name = "near"
        polygon = [[0, 0], [2, 0], [2, -2], [0, -2]]
        size = 0.125
        [[region]]
        name = "far"
        polygon = [[2, 0], [40, 0], [40, -40], [0, -40], [0, -2], [2, -2]]
        [[boundary]]
        name = "footing"
        points = [[0, 0], [1, 0]]
        [material.soil]
        model = "elastic"
        unit_weight = 18
        young = 10000
        poisson = 0.3
        [[stage]]
        name = "initial"
        type = "k0"
        [[stage]]
        name = "load"
        pressure = { footing = 100 }

        """;

    private const string Theory = "load = \"footing\", centre = [0, 0], radius = 1, boussinesq = { poisson = 0.3 }";

    [Fact]
    [Case(Topic.Elasticity, "100 kPa on a circle of radius a, on a deep elastic layer", "Boussinesq's half-space")]
    public void A_cell_under_a_circular_load_on_a_deep_layer_reads_Boussinesqs_stress()
    {
        Run(Layer + Cell("axis", "[0, -0.5]") + Cell("rim", "[1, -1]")).Succeeds();

        double c = 0.5 / Math.Sqrt(1.25), vertical = 100 * (1 - c * c * c), radial = 50 * (1.6 - 2.6 * c + c * c * c);
        Compare.Relative("Vertical stress on the axis, a/2 down [kPa]", vertical, Added("zz"), 0.02);
        Compare.Relative("Radial stress there [kPa]", radial, Added("xx"), 0.02);
        foreach (string part in (string[])["vertical", "radial", "shear"])
        {
            double expected = Reported($"theory.cells.rim.boussinesq.{part}");
            double share = Reported($"theory.cells.rim.stages.0.share.{part}");
            Compare.Relative($"Under the rim, a down: {part} stress over load", expected, share, 0.02);
        }

        Assert.Contains("Boussinesq", ResultText("cell-rim-theory.svg"));

        double Added(string part) => Reported($"stages.1.cells.axis.{part}") - Reported($"stages.0.cells.axis.{part}");
    }

    [Theory]
    [InlineData("\"footing\", c", "\"foting\", c", "no stage loads or moves \"foting\".*footing*")]
    [InlineData("centre = [0, 0]", "centre = [1, 0]", "in axisymmetry the centre of a load is on the axis.*")]
    [InlineData("centre = [0, 0]", "centre = [0, -1]", "this point is not below the load.*")]
    [InlineData("{ poisson = 0.3 }", "{ poisson = 0.6 }", "*poisson is 0.6, * at most 0.5.")]
    [InlineData(", boussinesq = { poisson = 0.3 }", "", "theory has no formula.*")]
    [InlineData("radius = 1", "radius = 0.5, janssen = { friction = 9, k0 = 1 }", "*not inside Janssen's silo.*")]
    [InlineData("axisymmetric", "plane-strain", "theory is for a round load*")]
    public void A_theory_that_can_not_apply_is_refused(string old, string typed, string message) =>
        Check((Layer + Cell("rim", "[1, -1]")).With(old, typed)).IsRefused($"model.toml:*: {message}");

    private static string Cell(string name, string at) => Tanks.Cell($"theory = {{ {Theory} }}", at, name);
}
