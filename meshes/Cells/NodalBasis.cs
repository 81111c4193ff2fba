using MathNet.Numerics.LinearAlgebra.Double;

namespace FemLoess.Meshes;

/// <summary>The combinations of given monomials that are one at their own node and zero at the others.</summary>
internal sealed class NodalBasis
{
    private readonly int[][] monomials;
    private readonly double[,] coefficients;

    public NodalBasis(int[][] monomials, Vec3[] nodes)
    {
        this.monomials = monomials;
        var vandermonde = DenseMatrix.Create(nodes.Length, nodes.Length, (i, j) => Term(monomials[j], nodes[i]).Value);

        // Every true coefficient is a multiple of 1/8, so rounding takes away the error of the inversion.
        coefficients = vandermonde.Inverse().Map(c => Math.Round(8 * c) / 8).ToArray();
    }

    public void Evaluate(Vec3 at, Span<double> values, Span<Vec3> derivatives)
    {
        int count = monomials.Length;
        values[..count].Clear();
        derivatives[..count].Clear();
        for (int term = 0; term < count; term++)
        {
            (double value, Vec3 gradient) = Term(monomials[term], at);
            for (int node = 0; node < count; node++)
            {
                values[node] += coefficients[term, node] * value;
                derivatives[node] += coefficients[term, node] * gradient;
            }
        }
    }

    private static (double Value, Vec3 Gradient) Term(int[] powers, Vec3 at)
    {
        (double x, double dx) = Power(at.X, powers[0]);
        (double y, double dy) = Power(at.Y, powers[1]);
        (double z, double dz) = Power(at.Z, powers[2]);
        return (x * y * z, new Vec3(dx * y * z, x * dy * z, x * y * dz));
    }

    private static (double Value, double Slope) Power(double x, int power) => power switch
    {
        0 => (1, 0),
        1 => (x, 1),
        _ => (x * x, 2 * x),
    };
}
