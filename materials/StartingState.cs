namespace FemLoess.Materials;

/// <summary>What had to give for a point to start from the stress that it was given.</summary>
[Flags]
internal enum StartingState
{
    AsGiven = 0,

    /// <summary>The soil could not bear the stress, which was brought back to its strength.</summary>
    ReturnedToStrength = 1,

    /// <summary>The point was beyond its yield stress or yield suction, which was raised to meet it.</summary>
    NormallyConsolidated = 2,
}
