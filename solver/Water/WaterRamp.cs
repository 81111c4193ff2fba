using FemLoess.Materials;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>
/// The water part of the way through a stage, between what the last stage left and what this one asks.
/// </summary>
internal sealed class WaterRamp
{
    private readonly StagePlan? before;
    private readonly StagePlan after;
    private readonly double[] suctionBefore, suctionAfter;

    /// <summary>Ground that was not there before takes its water as given, with no strain.</summary>
    public WaterRamp(StagePlan? before, StagePlan after)
    {
        (this.before, this.after) = (before, after);
        suctionBefore = new double[after.Site.PointCount];
        suctionAfter = new double[after.Site.PointCount];
        foreach (var (cell, point, position) in after.Ground.Points)
        {
            suctionBefore[point] = At(position, cell, 0).Suction;
            suctionAfter[point] = At(position, cell, 1).Suction;
        }
    }

    public PoreState At(Vec3 position, int cell, double reached)
    {
        int region = after.Site.Mesh.Cells[cell].Region;
        Material material = after.Ground.MaterialOf(cell);
        PoreState end = after.Water.At(position, region, material);
        return reached < 1 && before is not null && before.Ground.HasCell(cell)
            ? PoreState.Lerp(before.Water.At(position, region, material), end, reached)
            : end;
    }

    public SuctionStep SuctionBetween(double from, double to) => new(suctionBefore, suctionAfter, from, to);
}

/// <summary>Every point's suction over one step of a stage.</summary>
internal sealed record SuctionStep(double[] Before, double[] After, double From, double To)
{
    public Increment With(in SymTensor strain, int point)
    {
        double start = Before[point], change = After[point] - start;
        return new Increment(strain, start + From * change, start + To * change);
    }
}
