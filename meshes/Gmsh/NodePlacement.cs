using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;

namespace FemLoess.Meshes;

/// <summary>Looks at where a file's nodes are: in which plane, and whether any lie on top of each other.</summary>
internal sealed class NodePlacement
{
    private readonly List<Vec3> nodes;
    private readonly int[] used;
    private readonly Vec3 min, span;

    /// <summary>What the rounding of a file's digits can explain.</summary>
    private readonly double noise;

    public NodePlacement(List<Vec3> nodes, Cell[] cells)
    {
        this.nodes = nodes;
        used = [.. cells.SelectMany(cell => cell.Nodes).Distinct()];
        min = used.Select(node => nodes[node]).Aggregate(Vec3.Min);
        span = used.Select(node => nodes[node]).Aggregate(Vec3.Max) - min;
        noise = 1e-7 * span.Length;
    }

    /// <summary>The nodes of a section drawn in any plane of the axes, brought into z = 0 with up as y.</summary>
    public IEnumerable<Vec3> Flattened(List<string> warnings)
    {
        if (span.Z <= noise)
            return nodes.Select(node => node with { Z = 0 });
        if (span.X > noise && span.Y > noise)
        {
            throw new MeshException("the mesh has only surface elements, and they are not in one plane of the axes. "
                + "For 3D, put the volumes in a Physical Volume and mesh with -3; for 2D, draw in the x-y plane.");
        }
        bool keepsX = span.Y <= noise;
        warnings.Add(keepsX
            ? "the mesh is drawn in the x-z plane, so its z is called y in the model and the results."
            : "the mesh is drawn in the y-z plane, so its y and z are called x and y in the model and the results.");
        return nodes.Select(node => new Vec3(keepsX ? node.X : node.Y, node.Z));
    }

    public void WarnOfTwins(List<string> warnings)
    {
        // A slanted view keeps the rows of a regular 3D mesh from falling on each other in the two-dimensional index.
        Envelope BoxOf(int node)
        {
            Vec3 local = nodes[node] - min, seen = new(local.X + local.Z / Math.PI, local.Y + local.Z / Math.E);
            return Plane.Box(seen, seen, noise);
        }

        var index = new HPRtree<int>();
        foreach (int node in used)
            index.Insert(BoxOf(node), node);
        int[] twins = [.. used.Where(node => index.Query(BoxOf(node))
            .Any(other => other < node && (nodes[other] - nodes[node]).Length <= noise))];
        if (twins.Length > 0)
        {
            string place = nodes[twins[0]].Describe(span.Z <= noise ? 2 : 3);
            warnings.Add($"{twins.Length} nodes lie on other nodes, as at {place}, so the ground is cracked there. "
                + "If it should be joined, use Coherence or BooleanFragments in Gmsh.");
        }
    }
}
