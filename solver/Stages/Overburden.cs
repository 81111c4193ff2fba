using FemLoess.Materials;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>The K0 procedure: vertical stress is the weight of all that stands on a point.</summary>
internal sealed class Overburden
{
    private readonly StagePlan plan;
    private readonly PlumbLine plumbLine;
    private readonly int up;

    public Overburden(StagePlan plan)
    {
        (this.plan, up) = (plan, plan.Site.Model.UpAxis);
        Topology topology = plan.Site.Topology;
        var limitsOfRegions = topology.AllFaces.Where(face => topology.RegionBeyond(face) != topology.RegionOf(face));
        plumbLine = new PlumbLine(topology, [.. limitsOfRegions.Where(plan.Ground.Has)], up);
    }

    public SymTensor StressAtRest(Vec3 position, Material material, PoreState water)
    {
        double vertical = TotalVerticalStress(position) - water.EffectivePressure;
        double k0 = material.K0 ?? material.Soil.DefaultK0(new Ambient(water.Suction, vertical));
        var upward = Triple.Unit(up);
        return SymTensor.Isotropic(k0 * vertical) + (1 - k0) * vertical * SymTensor.Dyad(upward, upward);
    }

    /// <summary>
    /// The top of each region above adds a column of its soil all the way down to the point, and its underside takes
    /// the rest of that column away again. Pressures on those faces push down or up in the same way.
    /// </summary>
    private double TotalVerticalStress(Vec3 position)
    {
        double stress = 0, waterDepth = plan.Water.DepthAt(position);
        foreach (var (face, height, isTop) in plumbLine.Above(position))
        {
            Material material = plan.Ground.MaterialOf(face.Cell);
            double submerged = Math.Clamp(waterDepth, 0, height);
            double column = material.UnitWeight * (height - submerged)
                + (material.SaturatedUnitWeight ?? material.UnitWeight) * submerged;
            double pond =
                plan.Ground.Exposed.Contains(face) ? plan.Water.PondPressureAt(position + height * Vec3.Unit(up)) : 0;
            stress += (isTop ? 1 : -1) * (column + pond + plan.Pressures.GetValueOrDefault(face));
        }

        return stress;
    }
}
