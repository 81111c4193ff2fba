using FemLoess.Materials;

namespace FemLoess.Lab;

/// <summary>A linear measure of a sample: A : σ + B : ε + c u, in total stress σ and pore pressure u.</summary>
internal readonly record struct Gauge(SymTensor OnStress, SymTensor OnStrain = default, double OnPorePressure = 0)
{
    public const int X = 0, Y = 1, Z = 2, XY = 3, YZ = 4, ZX = 5;

    public static Gauge MeanStress => new(SymTensor.Isotropic(1.0 / 3));

    public static Gauge PorePressure => new(default, default, 1);

    public bool ReadsStrain => OnStrain != default;

    public static Gauge operator -(Gauge a, Gauge b) =>
        new(a.OnStress - b.OnStress, a.OnStrain - b.OnStrain, a.OnPorePressure - b.OnPorePressure);

    public static Gauge operator *(double s, Gauge a) => new(s * a.OnStress, s * a.OnStrain, s * a.OnPorePressure);

    public static Gauge Stress(int component) => new(Picking(component));

    public static Gauge Strain(int component) => new(default, Picking(component));

    /// <summary>The volume of water that has left a saturated sample: εv − u n/Kw.</summary>
    public static Gauge Outflow(double waterCompliance) => new(default, SymTensor.Identity, -waterCompliance);

    public double Read(in SymTensor effectiveStress, in SymTensor strain, double porePressure) =>
        OnStress.Dot(effectiveStress) + OnStrain.Dot(strain) + (OnStress.Trace + OnPorePressure) * porePressure;

    public double Read(Reading reading) => Read(reading.Stress, reading.Strain, reading.PorePressure);

    /// <summary>The tensor whose product with another is one component of it.</summary>
    private static SymTensor Picking(int component) => component < XY
        ? SymTensor.Dyad(Triple.Unit(component), Triple.Unit(component))
        : SymTensor.Dyad(Triple.Unit(component - XY), Triple.Unit((component + 1) % 3));
}
