namespace FemLoess.Lab;

/// <summary>A parameter to be found. The search sees it as a position from 0 to 1 between its bounds.</summary>
/// <param name="Name">Its way through a material, as in <c>kappa.value.1</c>.</param>
/// <param name="Least">The lower bound.</param>
/// <param name="Most">The upper bound.</param>
/// <param name="Typical">Where to start if neither the user nor the data say.</param>
internal sealed record Unknown(string Name, double Least, double Most, double Typical)
{
    /// <summary>The parameter that it is, or is an entry of, as in <c>kappa</c>.</summary>
    public string Key { get; init; } = Name;

    /// <summary>Where it stands in a table over suction.</summary>
    public double? Suction { get; init; }

    /// <summary>The user's own starting value.</summary>
    public double? Given { get; init; }

    public bool IsOfRetention => Key.StartsWith("retention.", StringComparison.Ordinal);

    private bool IsLogarithmic => Least > 0 && Most >= 20 * Least;

    public double PositionOf(double value) => IsLogarithmic
        ? Math.Log(Math.Clamp(value, Least, Most) / Least) / Math.Log(Most / Least)
        : (Math.Clamp(value, Least, Most) - Least) / (Most - Least);

    public double ValueAt(double position) => position >= 1 ? Most
        : IsLogarithmic ? Least * Math.Pow(Most / Least, position)
        : Least + position * (Most - Least);

    /// <summary>The change of value for each unit of position.</summary>
    public double SlopeAt(double position) => IsLogarithmic ? ValueAt(position) * Math.Log(Most / Least) : Most - Least;

    /// <summary>What an error is large or small against, also where the value happens to be near 0.</summary>
    public double SizeAt(double position) =>
        Math.Max(Math.Abs(ValueAt(position)), IsLogarithmic ? 0 : 0.05 * (Most - Least));
}
