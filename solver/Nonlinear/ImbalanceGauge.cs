namespace FemLoess.Solver;

/// <summary>
/// Measures out-of-balance forces: each as a stress on its node's own area, over the typical stress in the ground, as
/// a root mean square. Unlike a plain norm of forces it does not let small elements hide behind large ones.
/// </summary>
internal sealed class ImbalanceGauge
{
    private readonly int[] nodeOf;
    private readonly double[] inverseAreas;
    private readonly double leastStress;

    public ImbalanceGauge(Ground ground, DofMap dofs, double[] initialResidual)
    {
        // ∫ |∇N| dV is the force that a unit stress can put on a node.
        Site site = ground.Site;
        double[] areas = new double[site.Mesh.Nodes.Length];
        var element = new Element(site);
        foreach (int cell in ground.Cells)
        {
            element.MoveTo(cell);
            for (int q = 0; q < element.PointCount; q++)
            {
                for (int a = 0; a < element.NodeCount; a++)
                    areas[site.Mesh.Cells[cell].Nodes[a]] += element.VolumeOf(q) * element.Gradient(q, a).Length;
            }
        }

        nodeOf = [.. Enumerable.Range(0, dofs.Count).Select(unknown => dofs.DofOf(unknown) / site.Dimension)];
        inverseAreas = [.. nodeOf.Select(node => 1 / areas[node])];

        // Ground that starts or ends unstressed still needs a stress to be measured against.
        leastStress = Math.Max(AsStress(initialResidual), 1e-9);
    }

    public double Read(double[] residual, double typicalStress) => AsStress(residual) / Math.Max(typicalStress, leastStress);

    public int WorstNode(double[] residual) =>
        nodeOf[Enumerable.Range(0, nodeOf.Length).MaxBy(unknown => Math.Abs(residual[unknown] * inverseAreas[unknown]))];

    private double AsStress(double[] residual)
    {
        double sum = 0;
        for (int i = 0; i < residual.Length; i++)
            sum += residual[i] * inverseAreas[i] * residual[i] * inverseAreas[i];
        return Math.Sqrt(sum / Math.Max(residual.Length, 1));
    }
}
