using FemLoess.Materials;
using FemLoess.Meshes;
using FemLoess.Solver;
using FemLoess.Tests.Solver;
using static FemLoess.Tests.Solver.Build;

namespace FemLoess.Tests.Verification;

public sealed class ClosedFormTests
{
    [Fact]
    public void Prandtls_rigid_strip_bears_two_plus_pi_times_the_cohesion()
    {
        Model model = ModelOf(Footing(0.02), Coulomb(10, 0, weight: 0), Static().Moving("footing", Axis.Y, -0.02));
        AssertWithin(0.03, -10 * (2 + Math.PI), model.Finish().Reactions["footing"].Y);
    }

    [Fact]
    public void Lames_thick_cylinder_in_axisymmetry()
    {
        Stage load = Static().Pressing("left", 100).Moving("bottom", Axis.Y).Moving("surface", Axis.Y);
        Model model = ModelOf(Section(0.1, Region("ring", 1, 0, 2, 0, 2, 0.5, 1, 0.5)), Hookean(weight: 0), load);
        model = model with { Analysis = AnalysisType.Axisymmetric, Supports = Supports.None };
        var probes = model.Probed("wall", 1, 0.25).Probed("middle", 1.5, 0.25).Finish().Probes;

        AssertWithin(0.001, (1 + Poisson) / Young * 100 / 3 * (1 - 2 * Poisson + 4), probes["wall"].Displacement.X);
        AssertWithin(0.005, -100.0 / 3 * (1 + 4 / 2.25), probes["middle"].Stress.ZZ);
    }

    [Fact]
    public void Salencons_tunnel_in_mohr_coulomb_rock()
    {
        const double p = 30_000, cohesion = 3450, young = 6_778_000, poisson = 0.21034, passive = 3;
        Mesh mesh = Blocks.Of("quad8", 40, 16, 1, at =>
            Math.Pow(60, at.X) * new Vec3(double.CosPi(at.Y / 2), double.SinPi(at.Y / 2)));
        var rock =
            new MohrCoulomb { Young = young, Poisson = poisson, Cohesion = cohesion, Friction = 30, Dilation = 30 };
        Stage initial = new Stage { Name = "initial", Type = StageType.Stress, Stress = SymTensor.Isotropic(p) }
            .Pressing("x0", p).Pressing("x1", p).Moving("y0", Axis.Y).Moving("y1", Axis.X);
        Model model = ModelOf(mesh, Hookean(weight: 0) with { Soil = rock }, initial, Static().Pressing("x0", null));
        var probes =
            (model with { Supports = Supports.None }).Probed("plastic", 1.5, 0).Probed("elastic", 2, 0).Finish().Probes;

        double bond = cohesion * Math.Sqrt(3), plasticRadius = Math.Sqrt(2 / (passive + 1) * (p + bond) / bond);
        double relief = (p - bond * (plasticRadius * plasticRadius - 1)) * Math.Pow(plasticRadius / 2, 2);
        AssertWithin(0.02, bond * (1.5 * 1.5 - 1), probes["plastic"].Stress.XX);
        AssertWithin(0.02, bond * (passive * 1.5 * 1.5 - 1), probes["plastic"].Stress.YY);
        AssertWithin(0.02, p - relief, probes["elastic"].Stress.XX);
        AssertWithin(0.02, p + relief, probes["elastic"].Stress.YY);
        AssertWithin(0.02, -2 * relief * (1 + poisson) / young, probes["elastic"].Displacement.X);
    }

    [Theory, InlineData(-1, 3), InlineData(1, 1 / 3.0)]
    public void A_smooth_wall_feels_rankines_pressure(int direction, double coefficient)
    {
        Stage push = Static().Moving("right", Axis.X, 0.02 * direction);
        Material sand = Coulomb(0, 30) with { K0 = 0.5 };
        Model model = ModelOf(Section(1, Layer("sand", 0, 4)), sand, K0.Moving("bottom", Axis.X, null), push);
        AssertWithin(0.005, -coefficient * Weight * 16 / 2, model.Finish().Reactions["right"].X);
    }
}
