namespace FemLoess.Materials;

/// <summary>Strength that depends on the bedding: η is multiplied by 1 + Ω3 (1 − 3 nρ²) (Guo et al. 2025).</summary>
public sealed record Anisotropy
{
    /// <summary>Ω3. Above 0 the soil is strongest when the major stress presses on the bedding.</summary>
    public required Parameter Omega { get; init; }

    /// <summary>ρ, the weight of shear on the bedding.</summary>
    public Parameter Rho { get; init; } = 0;

    /// <summary>Degrees from the horizontal.</summary>
    public double Dip { get; init; }

    /// <summary>Degrees from +x to where the bedding goes down, anticlockwise seen from above.</summary>
    public double DipDirection { get; init; }

    internal void Check(ParameterCheck check)
    {
        check.Require(
            "anisotropy.omega", Omega, omega => omega is > -1 and < 0.5,
            "above -1 and below 0.5, or some direction has no strength");
        check.Require("anisotropy.rho", Rho, rho => Math.Abs(rho) <= 1.5, "from -1.5 to 1.5, or nρ is not a cosine");
        check.Require("anisotropy.dip", Dip, dip => Math.Abs(dip) <= 90, "from -90 to 90 degrees");
        check.RequireFinite("anisotropy.dip_direction", DipDirection);
    }
}
