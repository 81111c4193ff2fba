using System.Collections.Immutable;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>Where a stage's stiffness matrix has entries, and where each element's land among them.</summary>
internal sealed class StiffnessPattern
{
    private readonly Site site;
    private readonly DofMap dofs;
    private readonly int[] columnStarts, rows;

    // [cell][b * nodes + a]: how far down any column of node b the rows of node a begin.
    private readonly int[][] depths;

    public StiffnessPattern(Ground ground, DofMap dofs)
    {
        (site, this.dofs) = (ground.Site, dofs);
        depths = new int[site.Mesh.Cells.Length][];
        var cellsAround = new List<int>[site.Mesh.Nodes.Length];
        foreach (int cell in ground.Cells)
        {
            depths[cell] = new int[NodesOf(cell).Length * NodesOf(cell).Length];
            foreach (int node in NodesOf(cell))
                (cellsAround[node] ??= []).Add(cell);
        }

        columnStarts = new int[dofs.Count + 1];
        List<int> allRows = [], column = [];
        int[] depthOfNode = new int[site.Mesh.Nodes.Length], seenFrom = new int[dofs.Count];
        foreach (int node in dofs.Nodes)
        {
            CollectRows(node, cellsAround[node], seenFrom, column);
            for (int depth = column.Count - 1; depth >= 0; depth--)
                depthOfNode[dofs.DofOf(column[depth]) / site.Dimension] = depth;
            foreach (int cell in cellsAround[node])
            {
                ImmutableArray<int> nodes = NodesOf(cell);
                for (int a = 0, b = nodes.IndexOf(node); a < nodes.Length; a++)
                    depths[cell][b * nodes.Length + a] = depthOfNode[nodes[a]];
            }

            for (int axis = 0; axis < site.Dimension; axis++)
            {
                if (dofs.UnknownOf(site.DofOf(node, axis)) is >= 0 and var unknown)
                {
                    allRows.AddRange(column);
                    columnStarts[unknown + 1] = allRows.Count;
                }
            }
        }

        rows = [.. allRows];
    }

    public SparseMatrix NewMatrix() => new(columnStarts, rows);

    /// <summary>Adds the forces on a cell's nodes that a unit of one unknown, at its local node b, calls for.</summary>
    public void AddColumn(SparseMatrix matrix, int cell, int b, int unknown, ReadOnlySpan<Vec3> forces)
    {
        ImmutableArray<int> nodes = NodesOf(cell);
        ReadOnlySpan<int> depthOf = depths[cell].AsSpan(b * nodes.Length, nodes.Length);
        Span<double> column = matrix.Values.AsSpan(columnStarts[unknown]);
        int dimension = site.Dimension;
        for (int a = 0; a < depthOf.Length; a++)
        {
            for (int axis = 0, depth = depthOf[a]; axis < dimension; axis++)
            {
                if (dofs.UnknownOf(nodes[a] * dimension + axis) >= 0)
                    column[depth++] += forces[a][axis];
            }
        }
    }

    private ImmutableArray<int> NodesOf(int cell) => site.Mesh.Cells[cell].Nodes;

    private void CollectRows(int node, List<int> cells, int[] seenFrom, List<int> column)
    {
        column.Clear();
        foreach (int cell in cells)
        {
            foreach (int neighbour in NodesOf(cell))
            {
                for (int axis = 0; axis < site.Dimension; axis++)
                {
                    if (dofs.UnknownOf(site.DofOf(neighbour, axis)) is >= 0 and var row && seenFrom[row] != node + 1)
                    {
                        seenFrom[row] = node + 1;
                        column.Add(row);
                    }
                }
            }
        }

        column.Sort();
    }
}
