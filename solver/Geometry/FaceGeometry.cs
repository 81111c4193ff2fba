using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>A face in space, by its nodes in the mesh.</summary>
internal sealed record FaceGeometry(Mesh Mesh, CellShape Shape, int[] Nodes)
{
    public IEnumerable<Vec3> Positions => Nodes.Select(node => Mesh.Nodes[node]);

    public Vec3 Centre => Positions.Aggregate((sum, position) => sum + position) / Nodes.Length;

    /// <summary>The outward normal times the area.</summary>
    public Vec3 AreaVector => Shape.Quadrature.Aggregate(default(Vec3), (sum, point) => sum + Sample(point).Area);

    public Vec3 Normal => AreaVector / AreaVector.Length;

    /// <summary>An integration point's position, and the outward normal times the area that it stands for.</summary>
    public (Vec3 Position, Vec3 Area) Sample(QuadraturePoint point)
    {
        Vec3 origin = Mesh.Nodes[Nodes[0]], offset = default, alongXi = default, alongEta = default;
        for (int a = 0; a < Nodes.Length; a++)
        {
            Vec3 node = Mesh.Nodes[Nodes[a]] - origin;
            offset += point.Values[a] * node;
            alongXi += point.Derivatives[a].X * node;
            alongEta += point.Derivatives[a].Y * node;
        }

        return (origin + offset, point.Weight * alongXi.Cross(Shape.Dimension == 1 ? Vec3.Unit(2) : alongEta));
    }
}
