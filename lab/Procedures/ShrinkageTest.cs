using FemLoess.Materials;

namespace FemLoess.Lab;

/// <summary>Drying or wetting under a constant stress.</summary>
internal record ShrinkageTest : LabTest
{
    /// <summary>The suction at the end of each leg.</summary>
    public required IReadOnlyList<double> Suctions { get; init; }

    public override string Driven => "suction";

    public override IReadOnlyList<double> Course => [Suction, .. Suctions];

    public override IReadOnlyList<Figure> Figures => [LogSlope.Against(at => at.Suction)];

    protected override IEnumerable<Leg> Legs => Suctions.Select(
        end => new Leg([.. Enumerable.Range(0, SymTensor.Size).Select(Gauge.Stress).Select(Control.Hold)], end));

    public override double Resistance(Reading reading) => reading.Suction;

    protected override void CheckOwn(ParameterCheck check)
    {
        foreach (double suction in Suctions)
            RequireSuction(check, "final_suction", suction);
    }
}
