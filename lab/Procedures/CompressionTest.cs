using FemLoess.Materials;

namespace FemLoess.Lab;

/// <summary>Loading and unloading to a series of stresses, or of axial strains.</summary>
internal abstract record CompressionTest : LabTest
{
    public IReadOnlyList<double> Stresses { get; init; } = [];

    public IReadOnlyList<double> Strains { get; init; } = [];

    public override IReadOnlyList<double> Course => Stresses.Count > 0 ? [Confining, .. Stresses] : [];

    protected IEnumerable<Control> Loads(Gauge stress) =>
    [
        .. Stresses.Select(end => Control.Move(stress, end)),
        .. Strains.Select(end => Control.Move(Gauge.Strain(Gauge.Z), end)),
    ];

    protected override void CheckOwn(ParameterCheck check)
    {
        RequireStrains(check, "strain", Strains);
        foreach (double stress in Stresses)
            check.Require(Driven, stress, s => s >= 0, "0 or more: compression is positive");
        if (Stresses.Count > 0 == Strains.Count > 0)
            check.Refuse(Driven, $"this test goes either to a stress or to a strain. Give one of {Driven} and strain.");
    }
}

/// <summary>Compression along z in a rigid, smooth ring.</summary>
internal sealed record OedometerTest : CompressionTest
{
    public override string Driven => "sigma_z";

    protected override IEnumerable<Leg> Legs => Loads(Gauge.Stress(Gauge.Z)).Select(
        load => Leg.Principal(Control.Hold(Gauge.Strain(Gauge.X)), Control.Hold(Gauge.Strain(Gauge.Y)), load));
}

/// <summary>Equal stress all round.</summary>
internal sealed record IsotropicTest : CompressionTest
{
    public override string Driven => "p";

    public override IReadOnlyList<Figure> Figures => [LogSlope.Against(at => at.Stress.Mean)];

    protected override IEnumerable<Leg> Legs => Loads(Gauge.MeanStress).Select(load => Leg.Principal(
        Control.Hold(Gauge.Stress(Gauge.X) - Gauge.Stress(Gauge.Z)),
        Control.Hold(Gauge.Stress(Gauge.Y) - Gauge.Stress(Gauge.Z)),
        load));

    public override double Resistance(Reading reading) => reading.Stress.Mean;
}
