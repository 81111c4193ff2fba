using FemLoess.Materials;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>
/// The one element code, for every shape and analysis: strains from nodal movements, and nodal forces from stresses.
/// Each worker owns one and moves it from cell to cell, so nothing is allocated on the way.
/// </summary>
/// <remarks>
/// Volumetric strain is projected onto a polynomial one order below the displacement (Hughes's B-bar). That keeps
/// the element from locking without the spurious modes of reduced integration. Compression is positive.
/// </remarks>
internal sealed class Element(Site site)
{
    public const int MostNodes = 27, MostPoints = 27;

    private readonly int dimension = site.Dimension;
    private readonly bool isAxisymmetric = site.Model.Analysis == AnalysisType.Axisymmetric;

    // The shape of a unit change of volume. In plane strain it must leave the zz strain at zero.
    private readonly SymTensor dilatation =
        site.Model.Analysis == AnalysisType.PlaneStrain ? new(0.5, 0.5, 0) : SymTensor.Isotropic(1.0 / 3);

    private readonly Vec3[] nodes = new Vec3[MostNodes];
    private readonly Vec3[] offsets = new Vec3[MostPoints];
    private readonly double[] volumes = new double[MostPoints];

    // [point * NodeCount + node]: ∇N, with N/r as the third component in axisymmetry.
    private readonly Vec3[] gradients = new Vec3[MostPoints * MostNodes];
    private readonly VolumetricProjection projection = new();
    private readonly double[] scalars = new double[MostPoints];
    private Vec3 origin;
    private QuadraturePoint[] points = [];

    public int NodeCount { get; private set; }

    public int PointCount => points.Length;

    public Vec3 PositionOf(int point) => origin + offsets[point];

    /// <summary>The volume that a point stands for: per metre in plane strain, the full ring in axisymmetry.</summary>
    public double VolumeOf(int point) => volumes[point];

    public double ShapeValue(int point, int node) => points[point].Values[node];

    public Vec3 Gradient(int point, int node) => gradients[point * NodeCount + node];

    public void MoveTo(int cellIndex)
    {
        Mesh mesh = site.Mesh;
        Cell cell = mesh.Cells[cellIndex];
        ElementRule rule = site.PointsOf(cellIndex).Rule;
        (points, NodeCount, origin) = (rule.Points, cell.Nodes.Length, mesh.Nodes[cell.Nodes[0]]);

        // Local coordinates keep the digits that a survey grid would take.
        for (int a = 0; a < NodeCount; a++)
            nodes[a] = mesh.Nodes[cell.Nodes[a]] - origin;
        for (int q = 0; q < points.Length; q++)
            Map(q);
        projection.Fit(offsets.AsSpan(0, PointCount), volumes, rule.VolumetricModes);
    }

    /// <summary>ε = −sym ∇u at each point.</summary>
    public void Strains(ReadOnlySpan<Vec3> movements, Span<SymTensor> strains)
    {
        for (int q = 0; q < PointCount; q++)
        {
            SymTensor strain = default;
            ReadOnlySpan<Vec3> atPoint = gradients.AsSpan(q * NodeCount, NodeCount);
            for (int a = 0; a < atPoint.Length; a++)
                strain += StrainOf(atPoint[a], movements[a]);
            strains[q] = strain;
        }

        ProjectVolume(strains);
    }

    /// <summary>The strains when one node moves by a unit along one axis.</summary>
    public void UnitStrains(int node, int axis, Span<SymTensor> strains)
    {
        for (int q = 0; q < PointCount; q++)
            strains[q] = StrainOf(Gradient(q, node), Vec3.Unit(axis));
        ProjectVolume(strains);
    }

    /// <summary>f = −∫ σ ∇N dV, the forces that hold these stresses. It overwrites the stresses.</summary>
    public void Forces(Span<SymTensor> stresses, Span<Vec3> forces)
    {
        ProjectPressure(stresses);
        forces = forces[..NodeCount];
        forces.Clear();
        for (int q = 0; q < PointCount; q++)
        {
            SymTensor s = volumes[q] * stresses[q];
            ReadOnlySpan<Vec3> atPoint = gradients.AsSpan(q * NodeCount, forces.Length);
            for (int a = 0; a < forces.Length; a++)
            {
                Vec3 g = atPoint[a];
                forces[a] -= dimension == 2
                    ? new Vec3(s.XX * g.X + s.XY * g.Y + s.ZZ * g.Z, s.XY * g.X + s.YY * g.Y)
                    : new Vec3(
                        s.XX * g.X + s.XY * g.Y + s.ZX * g.Z,
                        s.XY * g.X + s.YY * g.Y + s.YZ * g.Z,
                        s.ZX * g.X + s.YZ * g.Y + s.ZZ * g.Z);
            }
        }
    }

    private SymTensor StrainOf(in Vec3 g, in Vec3 u) => dimension == 2
        ? new(-g.X * u.X, -g.Y * u.Y, -g.Z * u.X, -0.5 * (g.Y * u.X + g.X * u.Y))
        : new(
            -g.X * u.X,
            -g.Y * u.Y,
            -g.Z * u.Z,
            -0.5 * (g.Y * u.X + g.X * u.Y),
            -0.5 * (g.Z * u.Y + g.Y * u.Z),
            -0.5 * (g.X * u.Z + g.Z * u.X));

    private void Map(int q)
    {
        QuadraturePoint point = points[q];
        Vec3 offset = default, alongXi = default, alongEta = default;
        Vec3 alongZeta = dimension == 2 ? Vec3.Unit(2) : default;
        for (int a = 0; a < NodeCount; a++)
        {
            Vec3 derivative = point.Derivatives[a];
            offset += point.Values[a] * nodes[a];
            alongXi += derivative.X * nodes[a];
            alongEta += derivative.Y * nodes[a];
            alongZeta += derivative.Z * nodes[a];
        }

        // The rows of the inverse Jacobian are the reciprocal basis.
        double jacobian = alongXi.Dot(alongEta.Cross(alongZeta)), inverse = 1 / jacobian, radius = origin.X + offset.X;
        Vec3 gradXi = inverse * alongEta.Cross(alongZeta);
        Vec3 gradEta = inverse * alongZeta.Cross(alongXi);
        Vec3 gradZeta = inverse * alongXi.Cross(alongEta);
        Vec3 hoop = new(0, 0, isAxisymmetric ? 1 / radius : 0);
        for (int a = 0; a < NodeCount; a++)
        {
            Vec3 d = point.Derivatives[a];
            gradients[q * NodeCount + a] = d.X * gradXi + d.Y * gradEta + d.Z * gradZeta + point.Values[a] * hoop;
        }

        offsets[q] = offset;
        volumes[q] = point.Weight * jacobian * (isAxisymmetric ? 2 * Math.PI * radius : 1);
    }

    private void ProjectVolume(Span<SymTensor> strains) => Project(strains, SymTensor.Identity, dilatation);

    /// <summary>
    /// The adjoint of <see cref="ProjectVolume"/>, so that a symmetric soil gives a symmetric matrix.
    /// </summary>
    private void ProjectPressure(Span<SymTensor> stresses) => Project(stresses, dilatation, SymTensor.Identity);

    private void Project(Span<SymTensor> tensors, in SymTensor measure, in SymTensor direction)
    {
        if (projection.IsIdentity)
            return;
        Span<double> excess = scalars.AsSpan(0, PointCount);
        for (int q = 0; q < excess.Length; q++)
            excess[q] = measure.Dot(tensors[q]);
        projection.KeepRemainder(excess);
        for (int q = 0; q < excess.Length; q++)
            tensors[q] -= excess[q] * direction;
    }
}
