namespace FemLoess.Materials;

/// <summary>
/// The search for the root of a function that is negative below it and positive above. Newton's steps are taken while
/// they behave; widening strides and bisection make sure of the root when they don't.
/// </summary>
/// <param name="guess">Where to start.</param>
/// <param name="stride">The longest first step.</param>
/// <param name="least">A bound, which stands in for a root that lies below it.</param>
/// <param name="noise">The round-off in the root.</param>
internal struct RootSearch(double guess, double stride, double least = double.NegativeInfinity, double noise = 0)
{
    private double below = double.NegativeInfinity, above = double.PositiveInfinity;
    private double lastStep = double.PositiveInfinity, stepBeforeLast = double.PositiveInfinity;

    /// <summary>Where to try the function next.</summary>
    public double At { get; private set; } = Math.Max(guess, least);

    /// <summary>Whether the root is bracketed as closely as round-off allows.</summary>
    public readonly bool IsExhausted => above - below <= 1e-14 * Math.Abs(At);

    /// <summary>Whether a Newton step is the last. Taking it leaves an error of about its square.</summary>
    public readonly bool IsNegligible(double step) =>
        Math.Abs(step) <= 1e-8 * Math.Min(Math.Abs(At), At - least) + noise;

    /// <summary>
    /// Whether the bound is the answer. The slack keeps a state that was just returned from yielding.
    /// </summary>
    public readonly bool RestsOnBound(double residual) => At == least && residual >= -1e-11;

    /// <summary>
    /// Moves on from the function's value and slope here. A mere estimate doesn't narrow the bracket.
    /// </summary>
    public void Step(double residual, double slope, bool isEstimate = false)
    {
        if (residual == 0)
            return;
        if (!isEstimate)
            (below, above) = residual < 0 ? (At, above) : (below, At);

        // A slope that steep is the foot of a logarithm, up which Newton's steps would only creep.
        double step = -residual / slope;
        if (!(slope is > 0 and < 1e20 && Math.Abs(step) <= stride))
            (step, stride) = (Math.CopySign(stride, -residual), isEstimate ? stride : 3 * stride);

        double next = Math.Max(At + step, least);
        bool isTrusted = next > below && next < above && Math.Abs(step) <= 0.5 * stepBeforeLast;
        if (!isTrusted && double.IsFinite(above - below))
            next = 0.5 * (below + above);
        next = Math.Clamp(next, below, above);
        (stepBeforeLast, lastStep, At) = (lastStep, Math.Abs(next - At), next);
    }

    /// <summary>A search like this unused one, from an earlier root that has drifted, by a stride at most.</summary>
    public readonly RootSearch From(double root, double drift) =>
        new(root + Math.Clamp(drift, -stride, stride), stride, least, noise);
}
