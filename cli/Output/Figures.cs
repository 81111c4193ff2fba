using FemLoess.Solver;

namespace FemLoess.Cli;

/// <summary>Numbers as people read them. The files keep every digit.</summary>
internal static class Figures
{
    /// <summary>Rounded outwards, so that a factor just under 1 never reads as 1.000 and the bracket holds.</summary>
    public static string Safety(SafetyResult safety) => safety.Fails is { } fails
        ? $"{Down(safety.Holds)} ({Down(safety.Holds)} to {Math.Ceiling(1000 * fails - 1e-9) / 1000:0.000})"
        : $"above {Down(safety.Holds)}";

    public static string Movement(double metres) => metres switch
    {
        >= 1 => $"{metres:0.00} m",
        >= 0.01 => $"{1000 * metres:0.0} mm",
        _ => $"{1000 * metres:0.###} mm",
    };

    /// <summary>Rounded down, so that an unfinished stage never reads as 100%.</summary>
    public static string Share(double share) => $"{Math.Floor(1000 * share + 1e-9) / 10:0.#}%";

    private static string Down(double factor) => $"{Math.Floor(1000 * factor + 1e-9) / 1000:0.000}";
}
