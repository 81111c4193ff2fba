namespace FemLoess.Materials;

/// <summary>
/// The Mohr-Coulomb pyramid with a tension cut-off, and the exact return to it. In the sextant σ1 ≥ σ2 ≥ σ3 it has
/// four planes: shear, tension and the sextant's two walls. Each face, edge and corner is where one, two or three of
/// them meet, so one linear solve serves them all.
/// </summary>
/// <param name="sinFriction">sin φ.</param>
/// <param name="sinDilation">sin ψ.</param>
/// <param name="cohesion">c cos φ.</param>
/// <param name="tension">The tensile strength, or infinity.</param>
internal readonly struct MohrCoulombSurface(double sinFriction, double sinDilation, double cohesion, double tension)
{
    // The commonest come first. The pyramid's own apex is what remains when none of these fits.
    private static readonly (Side, Side, Side)[] Candidates =
    [
        (Side.Shear, Side.None, Side.None),
        (Side.Shear, Side.Compression, Side.None),
        (Side.Shear, Side.Extension, Side.None),
        (Side.Tension, Side.None, Side.None),
        (Side.Tension, Side.Compression, Side.None),
        (Side.Tension, Side.Shear, Side.None),
        (Side.Tension, Side.Compression, Side.Extension),
        (Side.Tension, Side.Shear, Side.Compression),
        (Side.Tension, Side.Shear, Side.Extension),
    ];

    private enum Side
    {
        None,
        Shear,
        Tension,

        /// <summary>The wall σ2 = σ3.</summary>
        Compression,

        /// <summary>The wall σ1 = σ2.</summary>
        Extension,
    }

    private bool IsCutOff => sinFriction > 0 ? tension * sinFriction < cohesion : double.IsFinite(tension);

    private double Apex => -cohesion / sinFriction;

    /// <summary>The radius of Mohr's circle over the radius at which it would fail, from 0 to 1.</summary>
    public double Mobilised(in SymTensor stress)
    {
        var (major, _, minor) = stress.PrincipalValues();
        double strength = (major + minor) * sinFriction + 2 * cohesion;
        return major - minor < strength ? (major - minor) / strength : 1;
    }

    public bool Admits(in SymTensor stress) =>
        Excess(Spectrum.Of(stress).Values) <= Tolerances.Admissible * (1 + stress.Norm);

    public UpdateStatus Return(ref SymTensor stress, in Elasticity elasticity, Span<Tangent> tangent)
    {
        var trial = Spectrum.Of(stress);
        double tolerance = Tolerances.Yield * (Math.Abs(trial.Values.A) + Math.Abs(trial.Values.C) + cohesion);
        if (Excess(trial.Values) <= tolerance)
            return elasticity.Accept(tangent);

        Projection best = default;
        double leastError = double.PositiveInfinity;
        foreach (var (first, second, third) in Candidates.AsSpan(0, IsCutOff ? Candidates.Length : 3))
        {
            var candidate = new Projection(
                trial.Values, PlaneOf(first, elasticity), PlaneOf(second, elasticity), PlaneOf(third, elasticity));
            double error = Math.Max(Excess(candidate.Stress), -candidate.LeastMultiplier * elasticity.Shear);
            if (error < leastError)
                (best, leastError) = (candidate, error);
            if (leastError <= tolerance)
                break;
        }

        if (!IsCutOff && sinFriction > 0 && best.Stress.Sum < 3 * Apex)
        {
            // Beyond the apex the soil parts, whatever its dilation: flow with ψ = 0 could never bring p back.
            stress = SymTensor.Isotropic(Apex);
            tangent.Clear();
            return UpdateStatus.Plastic;
        }

        stress = trial.Compose(best.Stress);
        if (!tangent.IsEmpty)
            tangent[0] = TangentOf(best, trial, elasticity, tolerance);
        return UpdateStatus.Plastic;
    }

    private static Tangent TangentOf(in Projection to, in Spectrum trial, in Elasticity elasticity, double tolerance)
    {
        Tangent tangent = default;
        for (int i = 0; i < 3; i++)
        {
            Triple direction = trial.Direction(i);
            Triple change = to.Derivative(elasticity.Stress(Triple.Unit(i)));
            tangent.AddOuter(trial.Compose(change), SymTensor.Dyad(direction, direction));

            // Shear between two principal axes turns them, and the return shrinks that as it shrinks σi − σj.
            int j = (i + 1) % 3;
            double trialGap = trial.Values[i] - trial.Values[j];
            double twiceShear = Math.Abs(trialGap) > 1e3 * tolerance
                ? 2 * elasticity.Shear * (to.Stress[i] - to.Stress[j]) / trialGap
                : change[i] - change[j];
            var shear = SymTensor.Dyad(direction, trial.Direction(j));
            tangent.AddOuter(2 * twiceShear * shear, shear);
        }

        return tangent;
    }

    /// <summary>How far principal stresses lie beyond the worst of the four planes.</summary>
    private double Excess(in Triple s)
    {
        double shear = s.A - s.C - (s.A + s.C) * sinFriction - 2 * cohesion;
        return Math.Max(Math.Max(shear, -s.C - tension), Math.Max(s.B - s.A, s.C - s.B));
    }

    private Plane PlaneOf(Side side, in Elasticity elasticity)
    {
        (Triple normal, double limit) = side switch
        {
            Side.Shear => (new Triple(1 - sinFriction, 0, -1 - sinFriction), 2 * cohesion),
            Side.Tension => (new Triple(0, 0, -1), tension),
            Side.Compression => (new Triple(0, -1, 1), 0),
            Side.Extension => (new Triple(-1, 1, 0), 0),
            _ => (default(Triple), 0.0),
        };
        Triple flow = side == Side.Shear ? new Triple(1 - sinDilation, 0, -1 - sinDilation) : normal;
        return new Plane(normal, limit, elasticity.Stress(flow));
    }

    /// <summary>Normal · σ ≤ Limit. A unit of plastic flow lowers the stress by Relief.</summary>
    private readonly record struct Plane(Triple Normal, double Limit, Triple Relief);

    /// <summary>A trial stress carried along the flow directions onto as many as three planes at once.</summary>
    private readonly struct Projection
    {
        private readonly Plane a, b, c;

        // The columns of the inverse of [Normal i · Relief j].
        private readonly Triple inverseA, inverseB, inverseC;

        public Projection(in Triple trial, in Plane a, in Plane b, in Plane c)
        {
            (this.a, this.b, this.c) = (a, b, c);
            Triple rowA = Row(a, 0), rowB = Row(b, 1), rowC = Row(c, 2);
            double scale = 1 / rowA.Dot(rowB.Cross(rowC));
            inverseA = scale * rowB.Cross(rowC);
            inverseB = scale * rowC.Cross(rowA);
            inverseC = scale * rowA.Cross(rowB);

            Triple multipliers = Multipliers(trial, new Triple(a.Limit, b.Limit, c.Limit));
            LeastMultiplier = Math.Min(multipliers.A, Math.Min(multipliers.B, multipliers.C));
            Stress = trial - Relief(multipliers);
        }

        public Triple Stress { get; }

        /// <summary>Negative where the planes were the wrong ones, since flow can't run backwards.</summary>
        public double LeastMultiplier { get; }

        /// <summary>The change of <see cref="Stress"/> for a change of the trial stress.</summary>
        public Triple Derivative(in Triple change) => change - Relief(Multipliers(change, default));

        // An absent plane gets a row of the identity, and so a multiplier of zero.
        private Triple Row(in Plane plane, int index) => plane.Normal == default
            ? Triple.Unit(index)
            : new Triple(plane.Normal.Dot(a.Relief), plane.Normal.Dot(b.Relief), plane.Normal.Dot(c.Relief));

        private Triple Multipliers(in Triple stress, in Triple limits) =>
            (a.Normal.Dot(stress) - limits.A) * inverseA
            + (b.Normal.Dot(stress) - limits.B) * inverseB
            + (c.Normal.Dot(stress) - limits.C) * inverseC;

        private Triple Relief(in Triple multipliers) =>
            multipliers.A * a.Relief + multipliers.B * b.Relief + multipliers.C * c.Relief;
    }
}
