namespace FemLoess.Materials;

/// <summary>A soil that is Hookean inside a fixed yield surface, though its parameters may be tables.</summary>
internal interface IHookeanSoil
{
    Parameter Young { get; }

    Parameter Poisson { get; }

    bool DependsOnMeanStress { get; }

    /// <summary>If so, it keeps the stiffness with which each increment starts.</summary>
    bool IsReduced { get; }

    /// <summary>Corrects a trial stress in place, with every parameter held at <paramref name="ambient"/>.</summary>
    UpdateStatus Correct(
        ref SymTensor stress, in Elasticity elasticity, in Ambient ambient, StrengthShare share, Span<Tangent> tangent);
}

/// <summary>Integrates an <see cref="IHookeanSoil"/> by an elastic trial and its correction.</summary>
internal readonly struct ElasticPredictor(IHookeanSoil soil, SymTensor start, Increment step, StrengthShare share)
    : IFeedback
{
    public static UpdateStatus Update(
        IHookeanSoil soil, MaterialPoint point, in Increment step, StrengthShare share, Span<Tangent> tangent)
    {
        var predictor = new ElasticPredictor(soil, point.Stress, step, share);
        double p = point.Stress.Mean;
        if (soil.DependsOnMeanStress)
        {
            // The tables are read at the mean stress on which the increment ends.
            double scale = 1 + point.Stress.Norm + soil.Young.At(step.EndSuction, p) * step.Strain.Norm;
            p = FixedPoint.Find(ref predictor, new RootSearch(p, scale), 1e-12 * scale);
            if (double.IsNaN(p))
                return UpdateStatus.Failed;
        }

        UpdateStatus status = predictor.Integrate(p, out SymTensor stress, out Elasticity elasticity, tangent);
        if (soil.DependsOnMeanStress && !tangent.IsEmpty)
        {
            double h = 1e-6 * (1 + Math.Abs(p));
            SymTensor slope = 0.5 / h * (predictor.StressFor(p + h) - predictor.StressFor(p - h));
            tangent[0].AddFeedback(slope, SymTensor.Isotropic(1.0 / 3));
        }

        return point.Finish(status, stress, step.Strain, elasticity);
    }

    public double Answer(double guess) => StressFor(guess).Mean;

    /// <summary>Strength is read at the end of the increment, and stiffness is the secant over it.</summary>
    private UpdateStatus Integrate(double p, out SymTensor stress, out Elasticity elasticity, Span<Tangent> tangent)
    {
        Ambient from = new(step.StartSuction, start.Mean), end = new(step.EndSuction, p);
        Ambient to = soil.IsReduced ? from : end;
        double poisson = 0.5 * (soil.Poisson.At(from) + soil.Poisson.At(to));
        elasticity = Elasticity.FromYoung(soil.Young.SecantBetween(from, to), poisson);
        stress = start + elasticity.Stress(step.Strain);
        return soil.Correct(ref stress, elasticity, end, share, tangent);
    }

    private SymTensor StressFor(double p) =>
        Integrate(p, out SymTensor stress, out _, []) == UpdateStatus.Failed ? double.NaN * stress : stress;
}
