namespace FemLoess.Materials;

/// <summary>The plastic work at the peak: Wpeak = M pa (σc/pa)^L (max(s, 25 kPa)/pa)^Y (Zhu et al. 2018).</summary>
public sealed record PeakWork
{
    /// <summary>M.</summary>
    public required double Coefficient { get; init; }

    /// <summary>L.</summary>
    public double Confinement { get; init; }

    /// <summary>Y.</summary>
    public double Suction { get; init; }

    internal void Check(ParameterCheck check)
    {
        const string exponent = "from -3 to 3: it is an exponent";
        check.Require("peak_work.coefficient", Coefficient, m => m > 0, "above 0");
        check.Require("peak_work.confinement", Confinement, l => Math.Abs(l) <= 3, exponent);
        check.Require("peak_work.suction", Suction, y => Math.Abs(y) <= 3, exponent);
    }
}
