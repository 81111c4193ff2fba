namespace FemLoess.Tests.Verification;

internal sealed record Comparison(
    string Case, int Line, string Quantity, double Reference, double Result, double Tolerance, bool IsRelative)
{
    public double Error => (Result - Reference) / (IsRelative ? Reference : 1);

    /// <summary>How much of the tolerance the error takes. A missing result takes more than any.</summary>
    public double Severity => double.IsNaN(Error) ? double.PositiveInfinity : Math.Abs(Error) / Tolerance;

    public bool Holds => Severity <= 1;
}
