using FemLoess.Materials;

namespace FemLoess.Solver;

/// <summary>A soil model, with its weight and the regions that start out made of it.</summary>
public sealed record Material
{
    public required string Name { get; init; }

    public required SoilModel Soil { get; init; }

    /// <summary>Null means every region if this is the only material, and none otherwise.</summary>
    public IReadOnlyList<string>? Regions { get; init; }

    /// <summary>Above the water table, in kN/m³.</summary>
    public required double UnitWeight { get; init; }

    /// <summary>Below the water table; <see cref="UnitWeight"/> unless given.</summary>
    public double? SaturatedUnitWeight { get; init; }

    /// <summary>For a K0 stage. Unless given, 1 − sin φ, or ν/(1 − ν) for an elastic soil.</summary>
    public double? K0 { get; init; }

    /// <summary>The negative pore pressure, in kPa, up to which the soil stays saturated.</summary>
    public double AirEntry { get; init; }

    internal double UnitWeightUnderWater => SaturatedUnitWeight ?? UnitWeight;
}
