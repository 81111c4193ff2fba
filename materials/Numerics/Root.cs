namespace FemLoess.Materials;

/// <summary>
/// The root of a <see cref="NestedNewton"/>. Its last two steps, being duals, hold the implicit function theorem: they
/// say how the unknowns move with the strain.
/// </summary>
internal readonly struct Root(in Dual innerStep, in Dual outerStep)
{
    private readonly Dual innerStep = innerStep, outerStep = outerStep;

    /// <summary>A result of the last evaluation, as a function of the strain increment alone.</summary>
    public Dual Settle(in Dual result)
    {
        Dual alongInner = result + result.ByInner * innerStep;
        return (alongInner + alongInner.ByOuter * outerStep).WithoutUnknowns();
    }

    public DualTensor Settle(in DualTensor a) =>
        new(Settle(a.XX), Settle(a.YY), Settle(a.ZZ), Settle(a.XY), Settle(a.YZ), Settle(a.ZX));
}
