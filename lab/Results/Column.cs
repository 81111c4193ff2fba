using FemLoess.Materials;

namespace FemLoess.Lab;

internal enum Measure
{
    Number,
    Strain,
    Stress,
    Length,
    Time,
}

/// <summary>Something that is read at every step, under its name in files. NaN where it has no value.</summary>
internal sealed record Column(string Name, Measure Measure, Func<Reading, double> Of)
{
    /// <summary>What follows <c>eps_</c> and <c>sigma_</c>, in the order of a tensor's components.</summary>
    public static IReadOnlyList<string> Components { get; } = ["x", "y", "z", "xy", "yz", "zx"];

    /// <summary>The columns of every test.</summary>
    public static IEnumerable<Column> Common(Sample sample) =>
    [
        .. Strains(Gauge.X),
        new("eps_v", Measure.Strain, at => at.Strain.Trace),
        .. Stresses(Gauge.X),
        new("p", Measure.Stress, at => at.Stress.Mean),
        new("q", Measure.Stress, at => at.Deviator),
        new("suction", Measure.Stress, at => at.Suction),
        new("pore_pressure", Measure.Stress, at => at.Suction > 0 ? -at.Suction - sample.AirEntry : at.PorePressure),
        new("void_ratio", Measure.Number, at => sample.VoidRatio is { } e ? e - (1 + e) * at.Strain.Trace : double.NaN),
        .. Strains(Gauge.XY),
        .. Stresses(Gauge.XY),
        new("leg", Measure.Number, at => at.Leg + 1),
    ];

    public static IEnumerable<Column> StateOf(SoilModel soil) => soil.VariableNames.Select(
        (name, i) => new Column(name, Measure.Number, at => new MaterialPoint(at.Point).Variables[i]));

    private static IEnumerable<Column> Strains(int first) =>
        Enumerable.Range(first, 3).Select(i => new Column($"eps_{Components[i]}", Measure.Strain, at => at.Strain[i]));

    private static IEnumerable<Column> Stresses(int first) => Enumerable.Range(first, 3)
        .Select(i => new Column($"sigma_{Components[i]}", Measure.Stress, at => at.Stress[i]));
}

/// <summary>A single number that sums up a whole test. NaN where the test does not show it.</summary>
internal sealed record Figure(string Name, Measure Measure, Func<LabResult, double> Of);
