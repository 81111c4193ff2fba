namespace FemLoess.Materials;

/// <summary>The substeps of a Barcelona soil, of second order like those of <see cref="CappedCone"/>.</summary>
internal struct Ellipse(Barcelona soil) : ISubstepLaw
{
    // The plastic strain of the ellipse in the last substep.
    private DualTensor flow;

    /// <summary>The ellipse may first be met, and start to soften, late in an increment.</summary>
    public const double Growth = 1.025;

    public UpdateStatus Advance(ref SubstepState state, in Substep step)
    {
        flow = step.Repeated * flow;
        var solver = new EllipseReturn(soil, state, step, flow);
        return solver.Solve(ref state, out flow);
    }
}
