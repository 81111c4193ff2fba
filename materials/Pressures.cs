namespace FemLoess.Materials;

/// <summary>Fixed pressures of the soil laws, in kPa.</summary>
internal static class Pressures
{
    /// <summary>pa.</summary>
    public const double Atmospheric = 101.325;

    /// <summary>
    /// The least stress that stiffness and hardening see: fill and the ground surface start from none.
    /// </summary>
    public const double Floor = 1;
}
