namespace FemLoess.Materials;

/// <summary>How far beyond a yield surface a stress may lie, as a share of its size.</summary>
internal static class Tolerances
{
    /// <summary>Before it yields. A stress that was just returned must not yield again by round-off.</summary>
    public const double Yield = 1e-12;

    /// <summary>Before <see cref="SoilModel.IsAdmissible"/> objects.</summary>
    public const double Admissible = 1e-6;
}
