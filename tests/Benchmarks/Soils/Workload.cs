using FemLoess.Materials;

namespace FemLoess.Benchmarks.Soils;

/// <summary>One increment, taken over and over from the state of a soil that has been sheared to yield.</summary>
internal sealed class Workload
{
    private const double Suction = 50, Seconds = 0.2;

    // The runtime optimises a method only after it has been in use for a while.
    private const double WarmUpSeconds = 0.5;

    private readonly SoilModel soil;
    private readonly Increment step;
    private readonly double[] start, end;

    /// <summary>With a factor, the increment is one of a safety stage.</summary>
    public Workload(SoilModel soil, SymTensor strain, double? factor)
    {
        this.soil = factor is { } by ? soil.Reduced(new StrengthReduction(by, SafetyFlow.Associated)) : soil;
        step = new Increment(strain, Suction, Suction);
        (start, end) = (new double[soil.PointSize], new double[soil.PointSize]);
        var point = new MaterialPoint(start) { Stress = new SymTensor(70, 85, 120, 12, -7, 9) };
        soil.Initialise(point, Suction);
        soil.Update(point, step with { Strain = 0.02 * new SymTensor(-0.6, -0.1, 0.7, 0.1, 0, 0.1) }, []);
        Status = Update([]);
    }

    /// <summary>A strain of about 1, which turns the stress a little from the way that it came.</summary>
    public static SymTensor Shear => new(-0.55, -0.1, 0.66, 0.2, -0.1, 0.15);

    public UpdateStatus Status { get; }

    private static double CpuSeconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    /// <summary>Updates per second of CPU time.</summary>
    public double Rate(bool tangent)
    {
        var tangents = new Tangent[tangent ? 1 : 0];
        RateOver(WarmUpSeconds, tangents);
        return RateOver(Seconds, tangents);
    }

    private double RateOver(double seconds, Tangent[] tangent)
    {
        double begun = CpuSeconds;
        for (int count = 0; ;)
        {
            for (int target = count + count / 8 + 1; count < target; count++)
                Update(tangent);
            double spent = CpuSeconds - begun;
            if (spent >= seconds)
                return count / spent;
        }
    }

    private UpdateStatus Update(Span<Tangent> tangent)
    {
        start.CopyTo(end.AsSpan());
        return soil.Update(new MaterialPoint(end), step, tangent);
    }
}
