using FemLoess.Materials;

namespace FemLoess.Benchmarks.Soils;

/// <summary>The soils that are timed. The loess is that of examples/loess-cut; the others are assumed.</summary>
internal static class Samples
{
    private const double Young = 30_000, Poisson = 0.3;

    private static readonly Compressibility Volume = new() { VoidRatio = 0.79, Kappa = 0.01, Lambda = 0.08, Ocr = 1.5 };
    private static readonly LadeStrength Plain = new() { Friction = 28, Cohesion = 5, Flow = new() { Level = 0.35 } };
    private static readonly Unloading Decay = new() { Friction = 0.1, Cohesion = 0.3 };

    private static readonly LadeStrength Bedded = new()
    {
        Eta = 14.9,
        Bond = 26.2,
        BondPerSuction = 0.518,
        Tension = 0,
        Anisotropy = new() { Omega = 0.089 },
        Flow = new() { Level = 0.3 },
    };

    public static OrderedDictionary<string, SoilModel> All { get; } = new()
    {
        ["elastic"] = new Elastic { Young = Young, Poisson = Poisson },
        ["mohr-coulomb"] = new MohrCoulomb { Young = Young, Poisson = Poisson, Cohesion = 5, Friction = 28 },
        ["mohr-coulomb-unloading"] = new MohrCoulomb
        {
            Young = Young,
            Poisson = Poisson,
            Cohesion = 5,
            Friction = 28,
            Tension = 0,
            Unloading = Decay,
        },
        ["lade"] = new Lade { Young = Young, Poisson = Poisson, Strength = Plain },
        ["barcelona"] = new Barcelona { Compressibility = Volume, CriticalSlope = 1.1, Poisson = Poisson },
        ["barcelona-lade"] = Hardening(Plain, unloading: null),
        ["loess"] = Hardening(Bedded, Decay),
    };

    private static BarcelonaLade Hardening(LadeStrength strength, Unloading? unloading) => new()
    {
        Compressibility = Volume,
        Poisson = 0.2,
        Strength = strength,
        PeakWork = new() { Coefficient = 0.3, Confinement = 1 },
        Hardening = new() { Constant = 2.5 },
        Unloading = unloading,
    };
}
