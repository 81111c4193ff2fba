namespace FemLoess.Lab;

/// <summary>
/// σ2 at failure in plane strain, from σ1 and σ3, by three strength criteria with associated flow (Chen et al. 2018,
/// Table 3). Each holds for the stresses with the bond c/tan φ added.
/// </summary>
public static class IntermediateStress
{
    /// <summary>Matsuoka and Nakai's spatially mobilised plane: the geometric mean.</summary>
    public static double Smp(double major, double minor, double bond = 0) =>
        Math.Sqrt((major + bond) * (minor + bond)) - bond;

    /// <summary>The arithmetic mean, from which the bond cancels.</summary>
    public static double LadeDuncan(double major, double minor, double bond = 0) =>
        (major + bond + (minor + bond)) / 2 - bond;

    /// <summary>(σ1² + σ3²)/(σ1 + σ3).</summary>
    public static double GeneralisedMises(double major, double minor, double bond = 0) =>
        (Math.Pow(major + bond, 2) + Math.Pow(minor + bond, 2)) / (major + minor + 2 * bond) - bond;
}
