namespace FemLoess.Materials;

/// <summary>
/// The flow rule of a safety analysis. Both are associated, so the factor does not depend on the path.
/// </summary>
public enum SafetyFlow
{
    /// <summary>Dilation equals the factored friction: comparable with limit equilibrium.</summary>
    Associated,

    /// <summary>
    /// Davis's further reduction of the factored strength, which allows for the soil's lower dilation.
    /// </summary>
    Davis,
}

internal readonly record struct StrengthReduction(double Factor, SafetyFlow Flow)
{
    /// <summary>What c and tan φ are multiplied by, given the unfactored angles in radians.</summary>
    public double Multiplier(double friction, double dilation)
    {
        if (Flow == SafetyFlow.Associated)
            return 1 / Factor;

        // Davis (1968): β = cos ψ cos φ / (1 − sin ψ sin φ), on the factored φ and with ψ no larger.
        double factored = Math.Atan(Math.Tan(friction) / Factor);
        var (sinPhi, cosPhi) = Math.SinCos(factored);
        var (sinPsi, cosPsi) = Math.SinCos(Math.Min(dilation, factored));
        return cosPsi * cosPhi / (1 - sinPsi * sinPhi) / Factor;
    }
}
