namespace FemLoess.Materials;

/// <summary>The cone at one mean stress.</summary>
/// <param name="Opening">At the peak, before the bedding is allowed for.</param>
/// <param name="Scale">A = (pa/I1)^m, which turns the paper's F and η2 into openings.</param>
/// <param name="Curvature">m.</param>
internal readonly record struct Meridian(Dual Opening, Dual Scale, Dual Curvature);

/// <summary>Lade's failure surface and flow rule at one suction, after any decay and strength reduction.</summary>
internal readonly struct LadeCone
{
    /// <summary>σt.</summary>
    public readonly Dual Bond;

    /// <summary>
    /// The least principal σ̂ that the tension cut-off allows, or 0 if the cone is the tighter limit.
    /// </summary>
    public readonly Dual CutOff;

    private readonly LadeSurface surface;
    private readonly Dual suction, eta, curvature, frictionShare;
    private readonly Bedding bedding;

    // The same at every mean stress, if the cone is straight.
    private readonly Meridian? straight;

    public LadeCone(LadeSurface surface, in Dual suction, double p, in Dual frictionShare, in Dual cohesionShare)
    {
        (this.surface, this.suction, this.frictionShare) = (surface, suction, frictionShare);
        eta = surface.EtaAt(suction, p);
        Bond = cohesionShare * surface.BondAt(suction, p);
        curvature = Strength.Curvature?.At(suction, p) ?? 0;
        if (Strength.Anisotropy is { } anisotropy)
            bedding = new Bedding(anisotropy.Omega.At(suction, p), anisotropy.Rho.At(suction, p));

        // c = σt tan φ, and each decays at its own rate. A curved cone's φ is taken at p̂ = pa for this.
        Dual tanLeft = 0;
        if (HasDecayed)
        {
            Dual tanPhi = Opening.TanFriction(eta * ScaleAt(Pressures.Atmospheric));
            tanLeft = Decayed(tanPhi);
            Bond *= tanPhi / tanLeft;
        }

        CutOff = Strength.Tension is { } tension ? Dual.Max(Bond - tension.At(suction, p), 0) : 0;
        if (curvature.Value != 0)
            return;
        Meridian peak = HasDecayed && Strength.Curvature is null ? new(Opening.OfFriction(tanLeft), 1, 0) : PeakAt(1);
        straight = surface.Reduction is null ? peak : new Meridian(ReducedOpening(peak), 1, 0);
    }

    public Triple BeddingNormal => surface.BeddingNormal;

    /// <summary>Whether flow is normal to the surface, so that a perfectly plastic tangent is symmetric.</summary>
    public bool IsAssociated => Strength.Anisotropy is null
        && (surface.Reduction is not null || (Strength.Flow is { Level: 1 } && (straight is not null || !HasDecayed)));

    private LadeStrength Strength => surface.Strength;

    private bool HasDecayed => frictionShare.Value != 1;

    public Meridian MeridianAt(in Dual mean) =>
        straight ?? (surface.Reduction is null ? PeakAt(mean) : ReducedAt(mean));

    /// <summary>ln(F/η): 0 at failure and negative inside. The bedding normal is on the stress's axes.</summary>
    public Dual LogLevel(in ConeStress stress, in Meridian meridian, in Triple normal)
    {
        Dual level = stress.Opening / meridian.Opening;
        return Dual.Log(Strength.Anisotropy is null ? level : level / bedding.Bracket(stress, normal));
    }

    /// <summary>
    /// The e in ∂Q/∂σi ∝ 1 + e − p̂/σ̂i. The flow does the work 3 p̂ e, and changes the volume by
    /// 3e − <see cref="ConeStress.InverseSpread"/>.
    /// </summary>
    public Dual Dissipation(in ConeStress stress, in Meridian meridian)
    {
        // k2 = η2 A, as k = F A.
        ref readonly Dual k = ref stress.Opening;
        if (surface.Reduction is not null)
            return DissipationOf(k, k2: k, meridian.Curvature);
        if (Strength.Flow is not { } flow)
            return stress.InverseSpread / 3;

        Dual k2 = flow.Level * k + meridian.Scale * Dual.Max(flow.OffsetAt(stress, suction), 0);
        return DissipationOf(k, Dual.Min(k2, surface.LargestFlowLevel * k), meridian.Curvature);
    }

    /// <summary>Whether a little less shear, and a trace more pressure, would bring a stress inside.</summary>
    public bool Admits(in SymTensor stress, in WorkHardening hardening, double tolerance)
    {
        SymTensor deviator = stress.Deviator();
        double slack = tolerance * (1 + stress.Norm + Bond.Value);
        SymTensor eased = stress - Math.Min(1, slack / deviator.Norm) * deviator + SymTensor.Isotropic(0.01 * slack);
        return TryMeasure(eased, out ConeStress bonded, out double logLevel)
            && bonded.Tensor.ZZ.Value >= CutOff.Value
            && logLevel <= hardening.LogShareOfPeak(bonded, 0).Value;
    }

    /// <summary>√(F/η), from 0 to 1: close to the share of tan φ that is at work.</summary>
    public double Mobilised(in SymTensor stress) =>
        TryMeasure(stress, out _, out double logLevel) ? Math.Min(1, Math.Exp(0.5 * logLevel)) : 1;

    /// <summary>Finds σ̂ and its <see cref="LogLevel"/>, unless it lies outside the positive octant.</summary>
    public bool TryMeasure(in SymTensor stress, out ConeStress bonded, out double logLevel)
    {
        var axes = Spectrum.Of(stress + SymTensor.Isotropic(Bond.Value));
        bonded = ConeStress.Of(axes.Values);
        bool isCompressed = axes.Values.C > 0;
        logLevel = isCompressed ? LogLevel(bonded, MeridianAt(bonded.Mean), axes.OnAxes(BeddingNormal)).Value : 0;
        return isCompressed;
    }

    private static Dual DissipationOf(in Dual k, in Dual k2, in Dual m) => (k - k2 + m * k2 / 3) / (27 + k2);

    private Dual ScaleAt(in Dual mean) => Strength.Curvature is null
        ? 1
        : Dual.Exp(curvature * Dual.Log(Pressures.Atmospheric / (3 * mean)));

    private Dual Decayed(in Dual tanPhi) => Dual.Tan(frictionShare * Dual.Atan(tanPhi));

    private Meridian PeakAt(in Dual mean)
    {
        Dual scale = ScaleAt(mean), k = eta * scale;
        return new Meridian(HasDecayed ? Opening.OfFriction(Decayed(Opening.TanFriction(k))) : k, scale, curvature);
    }

    /// <summary>
    /// Factoring tan φ bends the meridian, and associated flow needs its new m = −d ln k/d ln p̂. The tangent needs the
    /// slope of that in turn, one derivative more than a dual holds, so both come from differences.
    /// </summary>
    private Meridian ReducedAt(in Dual mean)
    {
        const double h = 1e-3;
        Dual logMean = Dual.Log(mean);
        double k = ReducedOpeningAt(mean.Value);
        double rise = Math.Log(ReducedOpeningAt(mean.Value * Math.Exp(h)) / k);
        double fall = Math.Log(ReducedOpeningAt(mean.Value * Math.Exp(-h)) / k);
        double m = (fall - rise) / (2 * h);
        return new Meridian(logMean.Chain(k, -m * k), 1, logMean.Chain(m, -(rise + fall) / (h * h)));
    }

    private double ReducedOpeningAt(double mean) => ReducedOpening(PeakAt(mean));

    private double ReducedOpening(in Meridian peak)
    {
        StrengthReduction reduction = surface.Reduction!.Value;
        double tanPhi = Opening.TanFriction(peak.Opening).Value;
        double sinPsi = reduction.Flow == SafetyFlow.Davis ? SinDilationAt(peak) : 0;
        return Opening.OfFriction(reduction.Multiplier(tanPhi, sinPsi) * tanPhi).Value;
    }

    /// <summary>
    /// sin ψ = −(ε1 + 2 ε3)/(ε1 − 2 ε3) at failure in triaxial compression, and at least 0. It takes η2 at its
    /// lower limit S F, because the other terms could bend the reduced meridian out of convexity.
    /// </summary>
    private double SinDilationAt(in Meridian peak)
    {
        if (Strength.Flow is not { } flow)
            return 0;
        double e = DissipationOf(peak.Opening, flow.Level * peak.Opening, peak.Curvature).Value;
        double minor = Opening.MinorOverMean(peak.Opening).Value, major = 3 - 2 * minor;
        double axial = 1 + e - 1 / major, radial = 1 + e - 1 / minor, dilation = -(axial + 2 * radial);
        return dilation > 0 ? Math.Min(1, dilation / (axial - 2 * radial)) : 0;
    }
}
