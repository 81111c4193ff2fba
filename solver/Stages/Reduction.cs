using FemLoess.Materials;
using static System.FormattableString;

namespace FemLoess.Solver;

/// <summary>
/// Strength reduction under work control. Each step pushes the ground further along its mechanism and solves for the
/// factor that holds it there, so every step is an equilibrium, and the factor levels out at the factor of safety.
/// </summary>
internal sealed class Reduction(EquilibriumPath path, StrengthReduction start, int leastSteps)
{
    private const double LargestFactor = 100, LongestStride = 0.25;
    private const double StepTolerance = 1e-4, FinalTolerance = 1e-5, FactorTolerance = 2e-4;
    private const int MostFailures = 8, MostSteps = 200;

    private readonly Equilibrium equilibrium = path.Equilibrium;

    // More steps than the usual dozen are had by taking shorter ones.
    private readonly double pace = Math.Min(1, 12.0 / leastSteps);

    // The path's parameter is ln F, so that a stride means the same at any factor.
    private double logFactor = Math.Log(start.Factor);
    private int steps;

    private double Factor => Math.Exp(logFactor);

    private double Stride => pace * LongestStride;

    public Outcome Run()
    {
        path.CountMovementFromHere();
        path.Record();
        path.Stiffness.Refresh();
        double[] last = FirstYield(), total = equilibrium.NewVector();
        var plateau = new Plateau();
        double gain = Stride, expectedGain = Stride, growth = 1;
        for (int failures = 0; Factor < LargestFactor;)
        {
            bool isLevelling = gain * Factor < 0.02;
            var trial = new Trial([.. last.Select(u => growth * u)], logFactor + expectedGain, LevelAt)
            {
                ParameterTolerance = isLevelling ? Knobs.Get("PT", 5) * FactorTolerance / Factor : double.MaxValue,
            };
            if (!path.Newton.Converge(trial, StepTolerance))
            {
                if (++failures > MostFailures)
                    return Stuck();
                (growth, expectedGain) = (growth / 4, expectedGain / 4);
                continue;
            }

            double size = path.Stiffness.SizeOf(trial.Increment), earlierGain = gain;
            double[] moved = equilibrium.NewVector();
            moved.SetSum(total, 1, trial.Increment);
            double distance = path.Stiffness.SizeOf(moved);
            double? margin = Margin();
            if (margin is not null && path.Newton.Converge(trial, FinalTolerance))
            {
                margin = Margin();
            }
            else if (margin is not null)
            {
                (growth, expectedGain) = (growth / 2, expectedGain / 2);
                if (++failures > MostFailures)
                    return Stuck();
                continue;
            }

            (gain, last) = (trial.Parameter - logFactor, trial.Increment);
            total.Add(1, last);
            Commit(trial.Parameter);
            plateau.Add(distance, Factor);
            if (margin is { } width && steps >= leastSteps)
                return Outcome.Finished with { Safety = new SafetyResult(Factor, Factor + width), Mechanism = equilibrium.ToField(last) };
            if (steps > MostSteps / pace)
                return Stuck();

            double eagerness = trial.Iterations switch { <= 2 => Knobs.Get("G2", 5), <= 5 => Knobs.Get("G5", 3), <= 9 => Knobs.Get("G9", 2.5), _ => 2 };
            growth = Math.Clamp(Stride / Math.Max(gain, 1e-9), 0.5, 1 + pace * (eagerness - 1));
            expectedGain = Math.Clamp(gain * Math.Min(growth, Math.Abs(gain / earlierGain)), 0, Stride);

            double? Margin() => plateau.MarginAfter(distance, Math.Exp(trial.Parameter), trial.Work * (trial.Parameter - logFactor) / (size * size));
        }

        return Outcome.Finished with { Safety = new SafetyResult(Factor, null) };
    }

    /// <summary>Strides on while nothing yields, and returns the elastic answer to the first stride in which it does.</summary>
    private double[] FirstYield()
    {
        double[] still = equilibrium.NewVector();
        for (; Factor < LargestFactor; Commit(logFactor + Stride))
        {
            equilibrium.Evaluate(still, LevelAt(logFactor + Stride));
            if (equilibrium.Imbalance > StepTolerance)
                break;
        }

        return path.Stiffness.ElasticResponse(equilibrium.Residual);
    }

    private void Commit(double parameter)
    {
        equilibrium.Commit();
        path.Record();
        (logFactor, steps) = (parameter, steps + 1);
    }

    private Outcome Stuck() =>
        Outcome.Stuck(equilibrium, Invariant($"beyond a factor of {Factor:0.000}, at which the ground still stands"));

    private Level LevelAt(double parameter) => new(1, start with { Factor = Math.Exp(parameter) });
}
