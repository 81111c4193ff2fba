using FemLoess.Materials;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>Updates every material point and sums the elements' forces and stiffnesses, on several threads.</summary>
internal sealed class Assembler
{
    private readonly Site site;
    private readonly DofMap dofs;
    private readonly CellSchedule schedule;
    private readonly Scratch[] workers;
    private readonly AssemblyReport[] reports;

    public Assembler(Ground ground, DofMap dofs, int threads)
    {
        (site, this.dofs) = (ground.Site, dofs);
        Pattern = new StiffnessPattern(ground, dofs);
        schedule = new CellSchedule(ground);
        reports = new AssemblyReport[schedule.Blocks.Length];
        workers =
            [.. Enumerable.Range(0, Math.Min(threads, reports.Length)).Select(_ => new Scratch(new Element(site)))];
    }

    public StiffnessPattern Pattern { get; }

    public AssemblyReport Run(AssemblyJob job)
    {
        Array.Clear(job.Forces);
        Array.Clear(job.Stiffness?.Values ?? []);
        schedule.Run(workers.Length, (worker, block) =>
        {
            AssemblyReport report = default;
            foreach (int cell in schedule.Blocks[block])
                Integrate(cell, job, workers[worker], ref report);
            reports[block] = report;
        });
        return reports.Aggregate((sum, report) => sum + report);
    }

    private void Integrate(int index, AssemblyJob job, Scratch scratch, ref AssemblyReport report)
    {
        var (element, nodal, tensors) = (scratch.Element, scratch.Nodal, scratch.Tensors);
        Cell cell = site.Mesh.Cells[index];
        element.MoveTo(index);
        for (int a = 0; a < element.NodeCount; a++)
            nodal[a] = site.VectorAt(job.Movement, cell.Nodes[a]);

        element.Strains(nodal, tensors);
        UpdatePoints(index, job, scratch, ref report);
        element.Forces(tensors, nodal);
        for (int a = 0; a < element.NodeCount; a++)
            site.AddAt(job.Forces, cell.Nodes[a], nodal[a]);

        if (job.Stiffness is not null)
            AddStiffness(index, job.Stiffness, scratch);
    }

    /// <summary>Turns the scratch tensors from strain increments into stresses.</summary>
    private void UpdatePoints(int cell, AssemblyJob job, Scratch scratch, ref AssemblyReport report)
    {
        SoilModel soil = job.Soils[site.Mesh.Cells[cell].Region]!;
        for (int q = 0, index = site.PointsOf(cell).First; q < scratch.Element.PointCount; q++, index++)
        {
            MaterialPoint point = job.End[index];
            job.Start[index].CopyTo(point);
            Increment step = job.Suction.With(scratch.Tensors[q], index);
            Span<Tangent> tangent = job.Stiffness is null ? [] : scratch.Tangents.AsSpan(q, 1);
            UpdateStatus status =
                job.IsElastic ? soil.UpdateElastically(point, step, tangent) : soil.Update(point, step, tangent);

            scratch.Tensors[q] = point.Stress;
            report.IsUnsymmetric = report.IsUnsymmetric || (!tangent.IsEmpty && !tangent[0].IsSymmetric);
            if (status == UpdateStatus.Failed)
                report.Failure ??= new FailedUpdate(cell, index, step);
        }
    }

    /// <summary>Each column of ∫ Bᵀ D B is the force of the stress of the strain of one unit movement.</summary>
    private void AddStiffness(int cell, SparseMatrix stiffness, Scratch scratch)
    {
        var (element, tensors) = (scratch.Element, scratch.Tensors);
        for (int b = 0; b < element.NodeCount; b++)
        {
            for (int axis = 0; axis < site.Dimension; axis++)
            {
                int unknown = dofs.UnknownOf(site.DofOf(site.Mesh.Cells[cell].Nodes[b], axis));
                if (unknown < 0)
                    continue;
                element.UnitStrains(b, axis, tensors);
                for (int q = 0; q < element.PointCount; q++)
                    tensors[q] = scratch.Tangents[q].Apply(tensors[q]);
                element.Forces(tensors, scratch.Nodal);
                Pattern.AddColumn(stiffness, cell, b, unknown, scratch.Nodal);
            }
        }
    }

    private sealed record Scratch(Element Element)
    {
        public Vec3[] Nodal { get; } = new Vec3[Element.MostNodes];

        public SymTensor[] Tensors { get; } = new SymTensor[Element.MostPoints];

        public Tangent[] Tangents { get; } = new Tangent[Element.MostPoints];
    }
}
