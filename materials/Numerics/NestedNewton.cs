namespace FemLoess.Materials;

/// <summary>The two equations of a plastic return, each scaled so that a residual of 1 is large.</summary>
internal interface IReturnEquations
{
    /// <summary>The balance of volume rises with the mean stress, and the reserve of strength with the flow.</summary>
    (Dual Balance, Dual Reserve) Residuals(in Dual mean, in Dual flow);
}

/// <summary>Which unknown of a return is solved for at each value of the other.</summary>
internal enum Inner
{
    Mean,
    Flow,
}

/// <summary>
/// Solves a return's two equations by Newton's method. If that is slow, it solves the inner equation afresh for each
/// value of the outer unknown, so that both roots are bracketed and no smaller increment is needed.
/// </summary>
internal static class NestedNewton
{
    private const int HastyEvaluations = 12, MostEvaluations = 3000;

    // Residuals within which an equation is nearly straight, and within which a short step can be believed.
    private const double Near = 0.3, VeryNear = 1e-5;

    /// <summary>
    /// On success the equations were last evaluated beside the root, and <paramref name="root"/> carries their results
    /// on to it.
    /// </summary>
    public static bool Solve<T>(ref T equations, RootSearch mean, RootSearch flow, Inner order, out Root root)
        where T : IReturnEquations, allows ref struct
    {
        var (inner, outer) = order == Inner.Mean ? (mean, flow) : (flow, mean);
        RootSearch unused = inner;
        for (int evaluations = 0; evaluations < MostEvaluations; evaluations++)
        {
            Dual r, s;
            if (order == Inner.Mean)
                (r, s) = equations.Residuals(Dual.Inner(inner.At), Dual.Outer(outer.At));
            else
                (s, r) = equations.Residuals(Dual.Outer(outer.At), Dual.Inner(inner.At));
            if (double.IsNaN(r.Value + s.Value))
                break;

            r = inner.RestsOnBound(r.Value) ? Dual.Inner(0) : r;
            Dual innerStep = -r / r.ByInner;
            bool isNear = Math.Abs(r.Value) < Near && Math.Abs(s.ByInner * innerStep.Value) < Near;
            bool isInnerSolved = (isNear && IsSolved(inner, r, innerStep)) || inner.IsExhausted;
            bool canHurry = isNear && r.ByInner > 0 && evaluations < HastyEvaluations;
            if (!isInnerSolved && !canHurry)
            {
                inner.Step(r.Value, r.ByInner);
                continue;
            }

            s += s.ByInner * innerStep;
            s = outer.RestsOnBound(s.Value) ? Dual.Outer(0) : s;
            Dual outerStep = -s / s.ByOuter;
            bool isOuterSolved = IsSolved(outer, s, outerStep)
                && inner.IsNegligible(innerStep.ByOuter * outerStep.Value);
            if (isInnerSolved && (isOuterSolved || outer.IsExhausted))
            {
                // A bracket may close on a jump and not on a root.
                root = new Root(innerStep, outerStep);
                return Math.Abs(r.Value) + Math.Abs(s.Value) <= 10 * VeryNear;
            }

            double before = outer.At;
            outer.Step(s.Value, s.ByOuter, isEstimate: !isInnerSolved);
            inner = unused.From(inner.At, innerStep.Value + innerStep.ByOuter * (outer.At - before));
        }

        root = default;
        return false;
    }

    private static bool IsSolved(in RootSearch search, in Dual residual, in Dual step) =>
        Math.Abs(residual.Value) <= VeryNear && search.IsNegligible(step.Value);
}
