namespace FemLoess.Lab;

/// <summary>A face of a pressure cell, with its normal along the cell's own axes, at any length.</summary>
public sealed record CellFace(string Name, double X, double Y, double Z);

/// <summary>What a cell logs at one time. A value that is missing is NaN.</summary>
/// <param name="Faces">The total normal stress on each face, in kPa, compression positive.</param>
/// <param name="PorePressure">In kPa.</param>
/// <param name="Tilt">How the cell lies.</param>
public sealed record CellReading(IReadOnlyList<double> Faces, double PorePressure = double.NaN, Tilt Tilt = default);

/// <summary>What a gauge can measure, in kPa.</summary>
public readonly record struct GaugeRange(double Least, double Most)
{
    /// <summary>No finite reading is beyond it.</summary>
    public static GaugeRange Unlimited => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>An overloaded gauge shows the top of its range, so that counts as beyond it.</summary>
    public bool IsExceededBy(double reading) => reading < Least || reading >= Most;

    internal double Clip(double reading) => Math.Clamp(reading, Least, Most);
}
