using FemLoess.Materials;
using FemLoess.Meshes;
using FemLoess.Solver;
using static FemLoess.Tests.Solver.Build;

namespace FemLoess.Tests.Verification;

/// <summary>
/// Factors of safety against the log-spiral solution of limit analysis, and against Spencer's method.
/// </summary>
public sealed class SlopeTests
{
    [Fact]
    public void Dawsons_slope_has_a_factor_of_one_within_eighty_factorisations()
    {
        StageResult result = ModelOf(DawsonSlope(0.3), Coulomb(12.38, 20), Safety).Finish();

        AssertWithin(0.02, 1, result.Safety!.Factor);
        Assert.InRange(result.Unknowns, 19_000, 21_000);
        Assert.InRange(result.Factorisations, 1, 80);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("few elements"));

        // The slip surface leaves the ground at the toe.
        Vec3 sharpest = result.Fields!.Points.Zip(result.Values("slip_surface")).MaxBy(point => point.Second).First;
        Assert.InRange((sharpest - new Vec3(2, 3)).Length, 0, 1);
    }

    [Fact]
    public void Griffiths_and_lanes_slope_with_associated_flow_and_with_davis_reduction()
    {
        Stage davis = Safety with { Name = "davis", Flow = SafetyFlow.Davis };
        StageResult[] results = ModelOf(GriffithsSlope(1), Coulomb(10, 20), Gravity, Safety, davis).Run();

        // With no dilation, Davis's factor is √(F² − tan² φ).
        AssertWithin(0.02, 1.368, results[1].Safety!.Factor);
        AssertWithin(0.02, 1.319, results[2].Safety!.Factor);
    }

    [Fact]
    public void The_same_slope_under_water()
    {
        Model model = ModelOf(GriffithsSlope(1), Coulomb(10, 20), Gravity.Flooded(10), Safety);
        AssertWithin(0.02, 1.782, (model with { WaterUnitWeight = 9.81 }).Finish().Safety!.Factor);
    }

    [Fact]
    public void The_same_slope_as_a_slice_between_rollers() => AssertWithin(
        0.04, 1.368, ModelOf(GriffithsSlope(1.5).Extrude(2, 2), Coulomb(10, 20), Safety).Finish().Safety!.Factor);

    [Fact]
    public void Uniform_suction_adds_to_the_cohesion()
    {
        Model model =
            ModelOf(DawsonSlope(0.5), Coulomb(8, 20, suctionFriction: 15), Gravity.Sucking("ground", 50), Safety);
        AssertWithin(0.02, 1.320, model.Finish().Safety!.Factor);
    }

    [Fact]
    public void A_slope_that_cannot_stand_still_gets_its_factor()
    {
        StageResult[] results = ModelOf(DawsonSlope(0.6), Coulomb(8, 20), Gravity, Safety).Run();

        Assert.Equal(StageStatus.Collapsed, results[0].Status);
        AssertWithin(0.03, 0.830, results[1].Safety!.Factor);

        // At c = 12.38 it would just bear its weight, and soil that does not dilate bears a little less.
        Assert.InRange(results[0].Reached, 0.9 * 8 / 12.38, 1.03 * 8 / 12.38);
    }

    [Fact]
    public void Acads_1c_has_layers_that_pinch_out()
    {
        // Giam and Donald (1989). Spencer's method gives 1.375, and published finite elements 1.34 to 1.36.
        Mesh mesh = Section(
            1,
            Region("top", 30, 25, 40, 27, 50, 29, 54, 31, 70, 31, 70, 35, 50, 35),
            Region("middle", 40, 27, 52, 24, 70, 24, 70, 31, 54, 31, 50, 29),
            Region("lower", 20, 20, 70, 20, 70, 24, 52, 24, 40, 27, 30, 25, 20, 25));
        Material[] soils =
            [Coulomb(0, 38, 0, 19.5).In("top"), Coulomb(5.3, 23, 0, 19.5).In("middle"),
                Coulomb(7.2, 20, 0, 19.5).In("lower")];
        AssertWithin(0.025, 1.365, ModelOf(mesh, soils, Safety).Finish().Safety!.Factor);
    }

    [Fact]
    public void A_cut_at_sixty_degrees_is_dug_in_three_lifts_with_no_dilation()
    {
        static double Face(double y) => 12 + (y - 6) / Math.Sqrt(3);
        static OutlineRegion Lift(int y) => Region($"{y}", 0, y, Face(y), y, Face(y + 4), y + 4, 0, y + 4);
        double far = Face(18) + 18;
        Mesh mesh = Section(
            0.8, Region("ground", 0, 0, far, 0, far, 18, Face(18), 18, 12, 6, 0, 6), Lift(14), Lift(10), Lift(6));
        Material soil = Coulomb(35, 25, weight: 17.76) with { K0 = 0.55 };
        AssertWithin(
            0.03, 1.524, ModelOf(mesh, soil, K0, Dig("14"), Dig("10"), Dig("6"), Safety).Finish().Safety!.Factor);
    }
}
