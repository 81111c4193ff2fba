using System.Diagnostics.CodeAnalysis;

namespace FemLoess.Materials;

/// <summary>All that a soil does with volume, apart from the cone.</summary>
internal interface IVolumeLaw
{
    /// <summary>The volume strain that it takes to reach a mean stress, less that of the increment.</summary>
    Dual Shortfall(in Dual p);
}

/// <summary>
/// The backward-Euler return to a Lade cone, its tension cut-off and its apex. Elasticity and the potential are
/// isotropic, so the stress keeps the trial's principal axes whatever the bedding, and two unknowns remain: the
/// mean stress p̂, which balances the volume, and the flow Λ, which puts the stress on the cone.
/// </summary>
internal ref struct ConeReturn<TVolume> : IReturnEquations
    where TVolume : struct, IVolumeLaw
{
    // The apex itself has no direction, so the return stops this many kPa short of it.
    private const double ApexGap = 1e-9;

    // Any flow at all keeps the principal stresses positive, and so the equations finite.
    private const double LeastFlow = 1e-40;

    private readonly ref readonly LadeCone cone;
    private readonly ref readonly WorkHardening hardening;
    private readonly ref readonly TVolume volume;
    private readonly Spectrum axes;
    private readonly Triple beddingNormal;
    private readonly Dual twiceShear;
    private ConeSection section;
    private DualTensor stress;
    private double flowScale, leastBalanceScale, lastFlow;

    public ConeReturn(
        ref readonly LadeCone cone,
        ref readonly WorkHardening hardening,
        ref readonly TVolume volume,
        scoped in DualTensor trialDeviator,
        scoped in Dual shearModulus)
    {
        this.cone = ref cone;
        this.hardening = ref hardening;
        this.volume = ref volume;
        axes = Spectrum.Of(trialDeviator.Value);
        beddingNormal = axes.OnAxes(cone.BeddingNormal);
        twiceShear = 2 * shearModulus;
        section = new ConeSection(trialDeviator.OnAxesOf(axes), cone.CutOff);
    }

    /// <summary>The stress σ, once solved.</summary>
    [UnscopedRef]
    public readonly ref readonly DualTensor Stress => ref stress;

    /// <summary>σ̂ : Δεp of the cone alone.</summary>
    public Dual Work { get; private set; }

    /// <summary>Finds <see cref="Stress"/> and <see cref="Work"/>.</summary>
    /// <param name="expected">Roughly where p will end.</param>
    /// <param name="size">That of the trial stress.</param>
    /// <param name="guess">Where to start, if that is known. It is replaced by the answer.</param>
    public bool Solve(double expected, double size, ref ConeGuess guess)
    {
        size += cone.Bond.Value + Pressures.Floor;
        leastBalanceScale = 0.01 * size;
        if (!(guess.IsKnown && Search(expected, size, guess, out Root root))
            && !Search(expected, size, default, out root))
        {
            return false;
        }

        guess = new ConeGuess(lastFlow, stress.Value.Mean - cone.Bond.Value - expected, section.MajorOverMean);

        // After a vast trial stress, round-off in the last step can pass the apex.
        DualTensor bonded = root.Settle(Stress);
        if (!(bonded.Value.Mean > cone.CutOff.Value))
            bonded = default(DualTensor).PlusIsotropic(cone.CutOff);
        else if (bonded.Value.Mean < cone.CutOff.Value + 2 * ApexGap)
            bonded = HeldAtApex(bonded.Value);
        stress = bonded.FromAxesOf(axes).PlusIsotropic(-cone.Bond);
        Work = root.Settle(Work);
        return true;
    }

    public (Dual Balance, Dual Reserve) Residuals(in Dual mean, in Dual flow)
    {
        // Δεp i = [Λ (1 + e − p̂/σ̂i) − Ti]/2G.
        Dual lambda = flowScale * (Dual.Sinh(flow) + LeastFlow);
        lastFlow = flow.Value > 0 ? lambda.Value : 0;
        Dual relief = section.At(mean, lambda * mean, out stress);
        var bonded = new ConeStress(in stress);
        Meridian meridian = cone.MeridianAt(mean);
        Dual e = cone.Dissipation(bonded, meridian);
        Work = 3 * mean * e * lambda / twiceShear;

        Dual contraction = lambda * (3 * e - bonded.InverseSpread) - relief;
        Dual balance = twiceShear * volume.Shortfall(mean - cone.Bond) + contraction;
        return (
            balance / (mean.Value + lambda.Value + leastBalanceScale),
            hardening.LogShareOfPeak(bonded, Work) - Dual.Log(cone.Level(bonded, meridian, beddingNormal)));
    }

    /// <summary>
    /// The apex follows the cut-off and nothing else. Within the gap, equal stresses would seem free to part.
    /// </summary>
    private readonly DualTensor HeldAtApex(in SymTensor near) =>
        new(cone.CutOff.Chain(near.XX, 1), cone.CutOff.Chain(near.YY, 1), cone.CutOff.Chain(near.ZZ, 1), 0, 0, 0);

    private bool Search(double expected, double size, in ConeGuess guess, out Root root)
    {
        double apex = cone.CutOff.Value + ApexGap, j2 = 0.5 * axes.Values.Dot(axes.Values);
        double mean = Math.Max(expected + guess.Shift + cone.Bond.Value, apex), lambda = guess.Flow;

        // The unknown is asinh(Λ/scale), in which the yield condition is nearly straight however long the return.
        // The scale is the flow that would halve the deviator, or double the work if that comes sooner.
        double k = cone.MeridianAt(mean).Opening.Value * (guess.IsKnown ? 1 : hardening.RoughShareOfPeak(mean));
        double halving = mean * 27 / (27 + k);
        flowScale = Math.Min(halving, twiceShear.Value * mean * hardening.RoughWork(mean) / j2);
        if (guess.IsKnown)
            section.MajorOverMean = guess.MajorOverMean;
        else
            lambda = (Math.Sqrt(j2 * (27 + k) / k) / mean - 1) * halving;
        var flow = new RootSearch(Math.Asinh(lambda / flowScale), stride: 3, least: 0, noise: 1e-10);
        var pressure = new RootSearch(mean, stride: size, least: apex, noise: 1e-14 * size);

        // Where the cut-off's edge meets the cone, p̂ doesn't decide the flow. Near a curved cone's apex, the flow
        // doesn't decide p̂. So each order of solving covers for the other.
        var (first, second) = cone.CutOff.Value > 0 ? (Inner.Mean, Inner.Flow) : (Inner.Flow, Inner.Mean);
        return NestedNewton.Solve(ref this, pressure, flow, first, out root)
            || NestedNewton.Solve(ref this, pressure, flow, second, out root);
    }
}
