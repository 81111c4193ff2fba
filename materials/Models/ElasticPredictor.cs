namespace FemLoess.Materials;

/// <summary>A soil that is Hookean inside a fixed yield surface, though its parameters may be tables.</summary>
internal interface IHookeanSoil
{
    Parameter Young { get; }

    Parameter Poisson { get; }

    bool DependsOnMeanStress { get; }

    /// <summary>Corrects a trial stress in place, with every parameter held at <paramref name="ambient"/>.</summary>
    UpdateStatus Correct(ref SymTensor stress, in Elasticity elasticity, in Ambient ambient, Span<Tangent> tangent);
}

/// <summary>Integrates an <see cref="IHookeanSoil"/> by an elastic trial and its correction.</summary>
internal readonly ref struct ElasticPredictor
{
    private const int MostIterations = 100;

    private readonly IHookeanSoil soil;
    private readonly SymTensor start;
    private readonly Increment step;

    private ElasticPredictor(IHookeanSoil soil, in SymTensor start, in Increment step)
    {
        this.soil = soil;
        this.start = start;
        this.step = step;
    }

    public static UpdateStatus Update(IHookeanSoil soil, MaterialPoint point, in Increment step, Span<Tangent> tangent)
    {
        var predictor = new ElasticPredictor(soil, point.Stress, step);
        double p = soil.DependsOnMeanStress ? predictor.FindEndMeanStress() : point.Stress.Mean;
        UpdateStatus status = predictor.Integrate(p, out SymTensor stress, out Elasticity elasticity, tangent);
        if (!double.IsFinite(p + stress.Dot(stress)))
            return UpdateStatus.Failed;

        if (soil.DependsOnMeanStress && !tangent.IsEmpty)
        {
            // σ(ε, p) with p = mean σ, so dσ/dε = D + ∂σ/∂p ⊗ (mean D) / (1 − mean ∂σ/∂p).
            double h = 1e-6 * (1 + Math.Abs(p));
            SymTensor slope = 0.5 / h * (predictor.StressFor(p + h) - predictor.StressFor(p - h));
            tangent[0].AddOuter(1 / (1 - slope.Mean) * slope, tangent[0].MeanStressGradient());
        }

        if (status == UpdateStatus.Plastic)
            point.PlasticStrain += step.Strain - elasticity.Strain(stress - point.Stress);
        point.Stress = stress;
        return status;
    }

    /// <summary>Strength is read at the end of the increment, and stiffness is the secant over it.</summary>
    private UpdateStatus Integrate(double p, out SymTensor stress, out Elasticity elasticity, Span<Tangent> tangent)
    {
        Ambient from = new(step.StartSuction, start.Mean), to = new(step.EndSuction, p);
        double poisson = 0.5 * (soil.Poisson.At(from) + soil.Poisson.At(to));
        elasticity = Elasticity.FromYoung(soil.Young.SecantBetween(from, to), poisson);
        stress = start + elasticity.Stress(step.Strain);
        return soil.Correct(ref stress, elasticity, to, tangent);
    }

    private SymTensor StressFor(double p)
    {
        Integrate(p, out SymTensor stress, out _, []);
        return stress;
    }

    /// <summary>
    /// The mean stress at which to read the tables so that the increment ends on it. Tables are bounded, so widening
    /// strides must bracket it; the Illinois rule then closes in. NaN if it does not.
    /// </summary>
    private double FindEndMeanStress()
    {
        double a = start.Mean, gapA = StressFor(a).Mean - a;
        double tolerance = 1e-13 * (1 + Math.Abs(a) + Math.Abs(gapA));
        double b = a + gapA;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double gapB = StressFor(b).Mean - b;
            if (Math.Abs(gapB) <= tolerance)
                return b;
            if (gapA * gapB < 0)
                return CloseIn(a, gapA, b, gapB, tolerance);
            (a, gapA, b) = (b, gapB, b + 2 * (b - a));
        }

        return double.NaN;
    }

    private double CloseIn(double a, double gapA, double b, double gapB, double tolerance)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double p = b - gapB * (b - a) / (gapB - gapA);
            double gap = StressFor(p).Mean - p;
            if (Math.Abs(gap) <= tolerance || p == b)
                return p;
            (a, gapA) = gap * gapB < 0 ? (b, gapB) : (a, gapA / 2);
            (b, gapB) = (p, gap);
        }

        return double.NaN;
    }
}
