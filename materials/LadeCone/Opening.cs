namespace FemLoess.Materials;

/// <summary>
/// The opening k = I1³/I3 − 27 of a Lade cone, which is 0 on the hydrostatic axis and infinite where σ̂3 = 0, and what
/// it means in triaxial compression. The closed forms keep their digits for a cone that is almost either.
/// </summary>
internal static class Opening
{
    /// <summary>k = 4 tan² φ (9 − 7 sin φ)/(1 − sin φ).</summary>
    public static Dual OfFriction(in Dual tanPhi)
    {
        Dual secPhi = Dual.Sqrt(1 + Dual.Square(tanPhi));
        return 4 * Dual.Square(tanPhi) * (7 + 2 * secPhi * (secPhi + tanPhi));
    }

    public static Dual TanFriction(in Dual k)
    {
        Dual minor = MinorOverMean(k), major = 3 - 2 * minor;
        return 0.5 * (major - minor) / Dual.Sqrt(major * minor);
    }

    /// <summary>x = σ̂3/p̂, the least positive root of (3 − 2x) x² = 27/(27 + k).</summary>
    public static Dual MinorOverMean(in Dual k)
    {
        Dual alpha = Dual.Atan(Dual.Sqrt(27 / k)) / 3;
        Dual tan = Dual.Tan(alpha);
        return tan * (Math.Sqrt(3) + tan) / (1 + Dual.Square(tan));
    }
}
