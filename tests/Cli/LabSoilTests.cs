using FemLoess.Tests.Support;

namespace FemLoess.Tests.Cli;

/// <summary>The plastic soils under mixed control, against closed forms and independent integration.</summary>
public sealed class LabSoilTests : LabBench
{
    private const string Clay = "[material.clay]\n" + SoilKeyTests.Clay + "\n[[test]]\nname = \"t\"\n";

    /// <summary>The published clayey sand, as the example has it.</summary>
    private static readonly string ClayeySand =
        File.ReadAllText(Repository.PathOf("examples/clayey-sand/tests.toml")).Split("[[test]]")[0]
        + "[[test]]\nname = \"t\"\n";

    // Expected: quadrature over the plastic work, with no return mapping.
    [Theory]
    [InlineData(100, 100, 0, new[] { 80.8, 412.2, 681.4, 593.5 }, new[] { 0.0040, 0.0258, 0.0309, 0.0151 })]
    [InlineData(300, 200, 0, new[] { 948.4, 965.2, 771.7, 577.0 }, new[] { 0.0101, 0.0135, 0.0154, 0.0121 })]
    [InlineData(200, 50, 0.5, new[] { 111.4, 668.4, 1305.3, 1027.3 }, new[] { 0.0111, 0.0443, 0.0530, 0.0152 })]
    public void Clayey_sand_hardens_dilates_and_softens_as_quadrature_has_it(
        double cell, double suction, double b, double[] q, double[] volume)
    {
        Lab(ClayeySand + FormattableString.Invariant($"""
            type = "true-triaxial"
            confining = {cell}
            suction = {suction}
            b = {b}
            strain = [0.01, 0.04, 0.08, 0.14]
            steps = 1
            """)).Succeeds();

        for (int leg = 0; leg < 4; leg++)
        {
            Assert.Equal(q[leg], Reported($"tests.0.legs.{leg}.q"), 0.01 * q[leg]);
            Assert.Equal(volume[leg], Reported($"tests.0.legs.{leg}.eps_v"), 0.0005);
        }
    }

    [Fact]
    public void A_load_beyond_the_peak_of_a_softening_soil_stops_at_that_peak()
    {
        const string start = "confining = 300\nsuction = 100\n";

        Reply reply = Lab(ClayeySand + start + "type = \"path\"\nlegs = [{ sigma_z = 2000 }]");

        // The root of the failure criterion.
        Assert.Equal(3, reply.Exit);
        Assert.Equal(1289, Reported("tests.0.end.q"), 1.5);
    }

    // Expected: the root of the criterion.
    [Theory]
    [InlineData(0, "\"z\"", 422.82)]
    [InlineData(0, "\"x\"", 353.27)]
    [InlineData(0, "[1, 0, 1]", 388.21)]
    [InlineData(0.5, "\"y\"", 625.39)]
    [InlineData(0.5, "[1, 2, 2]", 623.64)]
    [InlineData(1, "\"z\"", 554.02)]
    public void Strength_turns_with_the_bedding_and_no_shear_stress_builds_up(double b, string normal, double q)
    {
        Lab(FormattableString.Invariant($$"""
            [material.loess]
            model = "lade"
            young = 50000
            poisson = 0.3
            eta = 20.2
            bond = 26.2
            bond_per_suction = 0.518
            flow = { level = 0.4 }
            anisotropy = { omega = 0.296, rho = 0.2 }

            [[test]]
            name = "t"
            type = "true-triaxial"
            confining = 100
            suction = 50
            strain = 0.1
            b = {{b}}
            bedding_normal = {{normal}}
            """)).Succeeds();

        Assert.Equal(q, Reported("tests.0.end.q"), 0.002 * q);
        Assert.Equal(0, Reported("tests.0.end.sigma_zx"), 1e-5);
    }

    [Fact]
    public void Undrained_Cam_Clay_ends_at_its_critical_state()
    {
        Lab(Clay + "type = \"triaxial\"\nconfining = 200\ndrained = false\nstrain = 0.3").Succeeds();

        double critical = 200 / Math.Pow(2, 1 - 0.02 / 0.2);
        Assert.Equal(critical, Reported("tests.0.end.p"), 0.005 * critical);
        Assert.Equal(critical, Reported("tests.0.end.q"), 0.005 * critical);
    }

    [Fact]
    public void Drained_Cam_Clay_gives_way_at_its_critical_state_under_a_growing_load()
    {
        Reply reply = Lab(Clay + "type = \"path\"\nconfining = 200\nlegs = [{ sigma_z = 600 }]");

        // q = M p, with p = 200 + q/3.
        Assert.Equal(3, reply.Exit);
        Assert.Equal(300, Reported("tests.0.end.q"), 0.3);
    }

    [Fact]
    public void Loading_wetting_and_loading_give_the_void_ratios_of_the_Barcelona_model()
    {
        Lab(Clay + "type = \"path\"\nconfining = 150\nsuction = 200\n"
            + "legs = [{ p = 350 }, { suction = 0 }, { p = 600 }]").Succeeds();

        Assert.Equal(0.83982, Reported("tests.0.legs.0.void_ratio"), 0.0005);
        Assert.Equal(0.79104, Reported("tests.0.legs.1.void_ratio"), 0.0005);
        Assert.Equal(0.68324, Reported("tests.0.legs.2.void_ratio"), 0.0005);
    }

    [Fact]
    public void Drying_yields_at_the_yield_suction_and_then_shrinks_by_lambda_s()
    {
        Lab(Clay + "type = \"shrinkage\"\nconfining = 50\nfinal_suction = 900").Succeeds();

        double shrinkage = 0.008 * Math.Log(401.325 / 101.325) + 0.08 * Math.Log(1001.325 / 401.325);
        Assert.Equal(0.9 - shrinkage, Reported("tests.0.end.void_ratio"), 1e-5);
        Assert.Equal(300, Reported("tests.0.yield.suction"), 0.1);
        Assert.Equal(0.08 / 1.9 * Math.Log(10), Reported("tests.0.figures.log_slope"), 1e-4);
    }

    [Fact]
    public void Associated_Lade_soil_in_plane_strain_ends_on_the_Lade_Duncan_rule()
    {
        Lab("""
            [material.loess]
            model = "lade"
            young = 30000
            poisson = 0.3
            cohesion = 51
            friction = 36.7
            measured_in = "plane-strain"
            flow = { level = 1 }

            [[test]]
            name = "t"
            type = "plane-strain"
            confining = 100
            strain = 0.25
            """).Succeeds();

        Assert.Equal(79.78, Interpolated("t", "sigma_y [kPa]", "eps_z", 0.002), 0.01);
        Assert.Equal(600.3, Reported("tests.0.end.sigma_z"), 0.1);
        Assert.Equal(350.1, Reported("tests.0.end.sigma_y"), 0.1);
        Assert.Equal(Reported("tests.0.yield.R"), Reported("tests.0.figures.Rz"), 0.005);
    }

    [Fact]
    public void Soil_unloaded_by_half_has_the_decayed_strength()
    {
        Lab(Sand.With("= 0\n", "= 30\n", "friction = 30", "friction = 25") + """
            unloading = { friction = 0.3, cohesion = 1 }

            [[test]]
            name = "t"
            type = "path"
            confining = 400
            legs = [{ p = 200 }, { eps_z = 0.1 }]
            """).Succeeds();

        Assert.Equal(285.17, Reported("tests.0.end.q"), 0.01);
    }
}
