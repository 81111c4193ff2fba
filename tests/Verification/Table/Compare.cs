using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace FemLoess.Tests.Verification;

/// <summary>Asserts that a result is near its reference, and keeps the two for the table.</summary>
internal static class Compare
{
    private static readonly ConcurrentQueue<Comparison> Kept = [];

    public static IEnumerable<Comparison> Made => Kept;

    /// <summary>To within a share of the reference.</summary>
    public static void Relative(
        string quantity, double reference, double? result, double share, [CallerLineNumber] int line = 0) =>
        Hold(new(CaseAttribute.Running.Name, line, quantity, reference, result ?? double.NaN, share, IsRelative: true));

    /// <summary>To within a margin in the quantity's own unit.</summary>
    public static void Absolute(
        string quantity, double reference, double result, double margin, [CallerLineNumber] int line = 0) =>
        Hold(new(CaseAttribute.Running.Name, line, quantity, reference, result, margin, IsRelative: false));

    private static void Hold(Comparison comparison)
    {
        Kept.Enqueue(comparison);
        Assert.True(comparison.Holds, $"{comparison}");
    }
}
