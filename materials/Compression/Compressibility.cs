using static System.FormattableString;

namespace FemLoess.Materials;

/// <summary>
/// How the Barcelona models change volume with stress and suction (Alonso, Gens and Josa 1990). The slopes are those of
/// void ratio against natural logarithms. Give either <see cref="Preconsolidation"/> or <see cref="Ocr"/>.
/// </summary>
public sealed record Compressibility
{
    /// <summary>e0. The laws keep the specific volume at 1 + e0.</summary>
    public required double VoidRatio { get; init; }

    /// <summary>κ, on unloading.</summary>
    public required Parameter Kappa { get; init; }

    /// <summary>λ, on first loading, which suction multiplies by (1 − r) e^(−βs) + r.</summary>
    public required Parameter Lambda { get; init; }

    /// <summary>r.</summary>
    public double LambdaRatio { get; init; } = 1;

    /// <summary>β, per kPa.</summary>
    public double LambdaDecay { get; init; }

    /// <summary>κs, on wetting and drying.</summary>
    public Parameter KappaSuction { get; init; } = 0;

    /// <summary>λs, on drying beyond <see cref="YieldSuction"/>.</summary>
    public Parameter? LambdaSuction { get; init; }

    /// <summary>s0 in kPa. Without it drying is always elastic.</summary>
    public double? YieldSuction { get; init; }

    /// <summary>p0*, the isotropic yield stress of the saturated soil, in kPa.</summary>
    public double? Preconsolidation { get; init; }

    /// <summary>Each point's yield stress at its starting suction, over the least that would bear its stress.</summary>
    public double? Ocr { get; init; }

    /// <summary>pc in kPa: the yield stress that suction doesn't change. Needed if λ or κ depends on suction.</summary>
    public double? ReferencePressure { get; init; }

    internal double SpecificVolume => 1 + VoidRatio;

    internal Dual LambdaAt(in Dual suction) => LambdaRatio == 1
        ? Lambda.At(suction, 0)
        : Lambda.At(suction, 0) * ((1 - LambdaRatio) * Dual.Exp(-LambdaDecay * suction) + LambdaRatio);

    /// <summary>(λ − κ)/v.</summary>
    internal Dual PlasticSlopeAt(in Dual suction) => (LambdaAt(suction) - Kappa.At(suction, 0)) / SpecificVolume;

    /// <summary>The loading-collapse curve: p0(s) = pc (p0*/pc)^((λ(0) − κ(0))/(λ(s) − κ(s))).</summary>
    internal Dual YieldStress(in Dual preconsolidation, in Dual suction) =>
        ReferencePressure is null
            ? preconsolidation
            : Stretch(preconsolidation, PlasticSlopeAt(0) / PlasticSlopeAt(suction));

    /// <summary>K = v p̂/κ, as p̂ is bonded or not.</summary>
    internal double BulkModulus(double suction, double mean) =>
        SpecificVolume * Math.Max(mean, Pressures.Floor) / Kappa.At(suction, mean);

    /// <summary>
    /// Gives a point its yield stress and yield suction, where it needs at least p0(s) = <paramref name="least"/>.
    /// </summary>
    internal StartingState Initialise(MaterialPoint point, double suction, double least)
    {
        double yieldStress = (Ocr ?? 1) * Math.Max(least, Pressures.Floor);
        double needed = Stretch(yieldStress, PlasticSlopeAt(suction) / PlasticSlopeAt(0)).Value;
        bool keepsGiven = Preconsolidation is { } given && least <= YieldStress(given, suction).Value * (1 + 1e-9);
        point.Variables[Variable.Preconsolidation] =
            keepsGiven ? Preconsolidation!.Value : Math.Max(needed, Pressures.Floor);
        point.Variables[Variable.YieldSuction] = Math.Max(YieldSuction ?? 0, suction);
        bool isBeyond = (Preconsolidation is not null && !keepsGiven) || suction > YieldSuction;
        return isBeyond ? StartingState.NormallyConsolidated : StartingState.AsGiven;
    }

    /// <summary>p0(s) of a point.</summary>
    internal double YieldStressOf(MaterialPoint point, double suction) =>
        YieldStress(point.Variables[Variable.Preconsolidation], suction).Value;

    internal void Check(ParameterCheck check)
    {
        const string positive = "above 0", notNegative = "0 or more", cause = "it is already a slope against ln p";
        check.Require("void_ratio", VoidRatio, e => e > 0, positive);
        check.Require("kappa", Kappa, kappa => kappa > 0, positive);
        check.Require("lambda", Lambda, lambda => lambda > 0, positive);
        check.ForbidTableOverStress("kappa", Kappa, cause);
        check.ForbidTableOverStress("lambda", Lambda, cause);
        check.Require("lambda_ratio", LambdaRatio, r => r > 0, positive);
        check.Require("lambda_decay", LambdaDecay, beta => beta >= 0, notNegative);
        check.Require("kappa_s", KappaSuction, kappa => kappa >= 0, notNegative);
        check.Require("lambda_s", LambdaSuction, lambda => lambda > 0, positive);
        check.Require("yield_suction", YieldSuction, s => s >= 0, notNegative);
        check.RequireEither("preconsolidation", Preconsolidation is not null, "ocr", Ocr is not null);
        check.Require("preconsolidation", Preconsolidation, p => p >= Pressures.Floor, "1 kPa or more");
        check.Require("ocr", Ocr, ocr => ocr >= 1, "1 or more");
        check.Require("reference_pressure", ReferencePressure, p => p > 0, positive);
        check.RequirePartner("lambda_ratio", LambdaRatio != 1, "lambda_decay", LambdaDecay != 0);
        check.RequirePartner("lambda_s", LambdaSuction is not null, "yield_suction", YieldSuction is not null);
        check.RequirePartner("yield_suction", YieldSuction is not null, "lambda_s", LambdaSuction is not null);
        if (ReferencePressure is null && !(Lambda.IsConstant && Kappa.IsConstant && LambdaRatio == 1))
        {
            check.Refuse("reference_pressure", "there is no reference_pressure, but compressibility changes with "
                + "suction. Give the yield stress that suction leaves unchanged.");
        }

        if (Preconsolidation < ReferencePressure)
        {
            check.Warn("reference_pressure", "reference_pressure is above preconsolidation, so stiffening with "
                + "suction lowers the yield stress and wetting causes no collapse. Lower it, unless that is meant.");
        }

        CheckSlopes(check);
    }

    private Dual Stretch(in Dual stress, in Dual exponent) =>
        ReferencePressure is { } pc ? pc * Dual.Exp(exponent * Dual.Log(stress / pc)) : stress;

    private void CheckSlopes(ParameterCheck check)
    {
        // The exponential in λ(s) may bring it closest to κ between the tables' points, or beyond them.
        IEnumerable<double> suctions = Parameter.Corners(Lambda, Kappa).Select(corner => corner.Suction)
            .Concat(Enumerable.Range(0, 150).Select(i => Math.Pow(1.1, i) - 1)).Order();
        foreach (double s in suctions.Where(s => LambdaAt(s).Value <= Kappa.At(s, 0)).Take(1))
        {
            check.Refuse("lambda", Invariant($"lambda is no more than kappa at a suction of {s:0} kPa, but first ")
                + "loading must be softer than reloading. Raise lambda or lambda_ratio, or lower kappa.");
        }

        if (LambdaSuction is { } lambdaS
            && Parameter.Corners(lambdaS, KappaSuction).Any(at => lambdaS.At(at) <= KappaSuction.At(at)))
        {
            check.Refuse("lambda_s", "lambda_s is no more than kappa_s, but first drying must shrink more. Raise it.");
        }
    }
}
