using System.Collections.Immutable;
using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>Pore pressure u, and the two shares of it that a soil sees given its air-entry value se.</summary>
/// <param name="Pressure">u.</param>
/// <param name="EffectivePressure">max(u, −se): what total stress exceeds effective stress by.</param>
/// <param name="Suction">max(−u − se, 0).</param>
internal readonly record struct PoreState(double Pressure, double EffectivePressure, double Suction)
{
    public static PoreState Of(double pressure, double airEntry)
    {
        double suction = Math.Max(-pressure - airEntry, 0);
        return new PoreState(pressure, pressure + suction, suction);
    }

    public static PoreState Lerp(PoreState a, PoreState b, double amount) => new(
        double.Lerp(a.Pressure, b.Pressure, amount),
        double.Lerp(a.EffectivePressure, b.EffectivePressure, amount),
        double.Lerp(a.Suction, b.Suction, amount));
}

/// <summary>The water of one stage, as prescribed: hydrostatic under a table, with suction above it.</summary>
internal sealed record PoreWater(double UnitWeight, int UpAxis)
{
    public WaterTable Table { get; init; } = WaterTable.None;

    public double MaxSuction { get; init; }

    public ImmutableDictionary<int, double> SuctionOfRegion { get; init; } = ImmutableDictionary<int, double>.Empty;

    public double LevelAt(Vec3 position) => Table.LevelAt(position[UpAxis == 0 ? 1 : 0]);

    public double DepthAt(Vec3 position) => LevelAt(position) - position[UpAxis];

    /// <summary>The pressure of free water standing on the ground.</summary>
    public double PondPressureAt(Vec3 position) => UnitWeight * Math.Max(DepthAt(position), 0);

    public double SoilUnitWeightAt(Vec3 position, Material material) =>
        DepthAt(position) > 0 ? material.UnitWeightUnderWater : material.UnitWeight;

    public PoreState At(Vec3 position, int region, Material material)
    {
        double hydrostatic = UnitWeight * DepthAt(position);
        double pressure =
            hydrostatic > 0 ? hydrostatic
            : SuctionOfRegion.TryGetValue(region, out double suction) ? PressureFor(suction)
            : Table == WaterTable.None ? 0
            : Math.Max(hydrostatic, PressureFor(MaxSuction));
        return PoreState.Of(pressure, material.AirEntry);

        // With no suction asked for, the ground gets no help from negative pore pressure either.
        double PressureFor(double suction) => suction > 0 ? -suction - material.AirEntry : 0;
    }
}
