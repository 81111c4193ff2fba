using System.Collections.Immutable;

namespace FemLoess.Meshes;

/// <summary>Checks that the parts of a mesh refer to one another properly, before any geometry is looked at.</summary>
internal static class IndexCheck
{
    public static IEnumerable<MeshProblem> Problems(
        ImmutableArray<Vec3> nodes,
        Cell[] cells,
        ImmutableArray<string> regions,
        ImmutableArray<MeshBoundary> boundaries)
    {
        int dimension = cells.Length == 0 ? 0 : cells.Max(cell => cell.Shape.Dimension);
        if (dimension < 2)
        {
            yield return new("the mesh has no surface or volume elements.");
            yield break;
        }

        foreach (Cell cell in cells)
        {
            if (cell.Shape.Dimension != dimension)
                yield return new($"element {cell.Tag} is a {cell.Shape} in a {dimension}D mesh. Put it in a boundary.");
            else if (cell.Region < 0 || cell.Region >= regions.Length)
                yield return new($"element {cell.Tag} is in region {cell.Region}, but {regions.Length} are named.");
            else if ((NodeFault(cell, nodes.Length) ?? PositionFault(cell, nodes)) is { } fault)
                yield return new($"element {cell.Tag} {fault}");
        }

        foreach (MeshBoundary boundary in boundaries)
        {
            foreach (Cell cell in boundary.Cells)
            {
                if (cell.Shape.Dimension >= dimension)
                    yield return new($"boundary \"{boundary.Name}\" holds a {cell.Shape}. Put it in a region.");
                else if (NodeFault(cell, nodes.Length) is { } fault)
                    yield return new($"an element of boundary \"{boundary.Name}\" {fault}");
            }
        }

        foreach (string name in Repeated(regions))
            yield return new($"two regions are named \"{name}\". Merge them or rename one.");
        foreach (string name in Repeated(boundaries.Select(boundary => boundary.Name)))
            yield return new($"two boundaries are named \"{name}\". Merge them or rename one.");
    }

    private static IEnumerable<string> Repeated(IEnumerable<string> names) =>
        names.CountBy(name => name).Where(count => count.Value > 1).Select(count => count.Key);

    private static string? NodeFault(Cell cell, int nodeCount)
    {
        if (cell.Nodes.IsDefault || cell.Nodes.Length != cell.Shape.NodeCount)
            return $"is a {cell.Shape}, which needs {cell.Shape.NodeCount} nodes.";
        foreach (int node in cell.Nodes)
        {
            if (node < 0 || node >= nodeCount)
                return $"uses node {node}, but the nodes are numbered 0 to {nodeCount - 1}.";
        }
        return null;
    }

    private static string? PositionFault(Cell cell, ImmutableArray<Vec3> nodes)
    {
        foreach (int node in cell.Nodes)
        {
            if (!double.IsFinite(nodes[node].Length))
                return $"has a node at {nodes[node]}. Coordinates must be finite numbers.";
            if (cell.Shape.Dimension == 2 && nodes[node].Z != 0)
                return $"has a node at {nodes[node]}, but a 2D mesh must lie in the plane z = 0.";
        }
        return null;
    }
}
