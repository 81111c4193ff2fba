using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace FemLoess.Tests.Verification;

/// <summary>
/// The upper bound of limit analysis for a plane slope in one soil: a rigid block that turns on a logarithmic spiral,
/// through the toe or beyond it. It shares no code with the solver.
/// </summary>
internal static class LogSpiral
{
    private const int Chords = 200;

    public static double Factor(double height, double run, double cohesion, double friction, double weight)
    {
        double tanPhi = Math.Tan(double.DegreesToRadians(friction));
        return FindRoots.OfFunction(
            factor => cohesion / factor - weight * height * CohesionNeeded(run / height, tanPhi / factor),
            lowerBound: 0.8, upperBound: 2, accuracy: 1e-6);
    }

    /// <summary>As a share of γH, for the worst block of a slope of unit height whose toe is at the origin.</summary>
    private static double CohesionNeeded(double run, double tanPhi)
    {
        Vector<double> worst = FindMinimum.OfFunction(
            p => -Needed(p[0], p[1], p[2]), CreateVector.Dense([0.1, 0.5, 1]), 1e-10);
        return Needed(worst[0], worst[1], worst[2]);

        // The spiral comes out beyond² from the toe, and goes in behind² from the crest.
        double Needed(double beyond, double behind, double sweep)
        {
            Complex exit = -beyond * beyond, entry = new(run + behind * behind, 1), turn = new(tanPhi, -1);
            Complex growth = Complex.Exp(sweep * turn), pole = (exit - growth * entry) / (1 - growth);
            Complex[] block =
            [
                .. Enumerable.Range(0, Chords + 1).Select(i => (entry - pole) * Complex.Exp(sweep * i / Chords * turn)),
                -pole, new Complex(run, 1) - pole, entry - pole,
            ];

            // The weight's moment about the pole, against that of the cohesion: c (r1² − r0²)/(2 tan φ).
            double moment = block.Zip(
                block.Skip(1), (a, b) => (a.Real + b.Real) * (b.Real * a.Imaginary - a.Real * b.Imaginary) / 6).Sum();
            double first = (entry - pole).Magnitude, last = (exit - pole).Magnitude;
            return moment * 2 * tanPhi / (last * last - first * first);
        }
    }
}
