using System.Numerics;

namespace FemLoess.Solver;

/// <summary>Vector arithmetic in a fixed order of summation, so that every run gives the same bits.</summary>
internal static class Vectors
{
    public static double Dot(this double[] a, double[] b)
    {
        Vector<double> lanes = default;
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
            lanes += new Vector<double>(a, i) * new Vector<double>(b, i);
        double sum = Vector.Sum(lanes);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static double Norm(this double[] a) => Math.Sqrt(a.Dot(a));

    /// <summary>result = a + scale b. The result may be one of the operands.</summary>
    public static void SetSum(this double[] result, double[] a, double scale, double[] b)
    {
        int i = 0;
        for (; i <= result.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(a, i) + scale * new Vector<double>(b, i)).CopyTo(result, i);
        for (; i < result.Length; i++)
            result[i] = a[i] + scale * b[i];
    }

    public static void Add(this double[] sum, double scale, double[] b) => sum.SetSum(sum, scale, b);

    public static double[] Times(this double[] a, double scale)
    {
        double[] result = new double[a.Length];
        result.SetScaled(scale, a);
        return result;
    }

    public static void SetScaled(this double[] result, double scale, double[] a)
    {
        for (int i = 0; i < result.Length; i++)
            result[i] = scale * a[i];
    }
}
