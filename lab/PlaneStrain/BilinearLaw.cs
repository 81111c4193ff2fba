namespace FemLoess.Lab;

/// <summary>
/// The empirical law of Chen et al. 2018 (doi 10.11779/CJGE2018S1003) for the stress σy along the direction of plane
/// strain. K = 2σy/(σx + σz) is constant until R = σz/σx reaches a turning point, and then rises in a straight line.
/// </summary>
/// <param name="Kc">K up to the turning point.</param>
/// <param name="Slope">m, the rise of K with R beyond it.</param>
/// <param name="Rz">R at the turning point.</param>
public sealed record BilinearLaw(double Kc, double Slope, double Rz)
{
    internal const double LoessKc = 0.60, LoessSlope = 0.44;

    /// <summary>The paper's fit to compacted Lanzhou loess (eq. 7).</summary>
    /// <param name="waterContent">By mass, as a fraction. The tests ran from 0.15 to saturation at 0.251.</param>
    /// <param name="sigmaX">In kPa. The tests ran from 50 to 400.</param>
    /// <exception cref="ArgumentOutOfRangeException">The water content is no fraction, or σx ≤ 0.</exception>
    public static BilinearLaw ForCompactedLoess(double waterContent, double sigmaX)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(waterContent);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(waterContent, 1);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sigmaX);
        return new(LoessKc, LoessSlope, 29.58 * Math.Pow(waterContent / 0.251, -1.03) * Math.Pow(sigmaX, -0.42));
    }

    /// <summary>K at a ratio R (eq. 4).</summary>
    public double K(double ratio) => Kc + Slope * Math.Max(ratio - Rz, 0);

    /// <summary>σy in the unit of σx and σz, from the definition of K. The paper's eq. 8 misplaces a bracket.</summary>
    public double SigmaY(double sigmaX, double sigmaZ) => K(sigmaZ / sigmaX) * (sigmaX + sigmaZ) / 2;
}
