using FemLoess.Materials;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>The strains that go with a movement of the ground.</summary>
internal static class MechanismStrain
{
    public static IEnumerable<(int Cell, int Point, double Volume, SymTensor Strain)> Of(
        Ground ground, double[] movement)
    {
        Site site = ground.Site;
        var element = new Element(site);
        var (nodal, strains) = (new Vec3[Element.MostNodes], new SymTensor[Element.MostPoints]);
        foreach (int cell in ground.Cells)
        {
            element.MoveTo(cell);
            for (int a = 0; a < element.NodeCount; a++)
                nodal[a] = site.VectorAt(movement, site.Mesh.Cells[cell].Nodes[a]);
            element.Strains(nodal, strains);
            for (int q = 0; q < element.PointCount; q++)
                yield return (cell, site.PointsOf(cell).First + q, element.VolumeOf(q), strains[q]);
        }
    }

    /// <summary>
    /// ∫ 2G |ε|² dV / ∫ |σ| |ε| dV: how many times the elastic strain the movement strains the ground, where it does.
    /// It is the same for a small slip in a large mesh as for a large one.
    /// </summary>
    public static double OverElastic(Ground ground, PointStates points, double[] movement)
    {
        double strained = 0, stressed = 0;
        foreach (var (cell, point, volume, strain) in Of(ground, movement))
        {
            SymTensor stress = points[point].Stress;
            double shear = ground.SoilOf(cell).ElasticityAt(new Ambient(0, stress.Mean)).Shear;
            strained += volume * 2 * shear * strain.Dot(strain);
            stressed += volume * stress.Norm * strain.Norm;
        }

        return strained / stressed;
    }

    /// <summary>
    /// Roughly how many elements long a slip is. The shear is shared among (Σ s)² / Σ s² elements, which in 3D are
    /// spread over a surface, and a band takes about five for each element of its length.
    /// </summary>
    public static double CellsAlong(Ground ground, double[] movement)
    {
        double[] shears =
        [
            .. Of(ground, movement).GroupBy(point => point.Cell)
                .Select(cell => cell.Sum(point => point.Volume * point.Strain.EquivalentShearStrain)),
        ];
        double count = Math.Pow(shears.Sum(), 2) / shears.Dot(shears);
        return Math.Pow(count / 5, 1.0 / (ground.Site.Dimension - 1));
    }
}
