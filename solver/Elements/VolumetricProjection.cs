using FemLoess.Meshes;

namespace FemLoess.Solver;

/// <summary>The least-squares projection, within one element, of point values onto 1 or onto 1, x, y and z.</summary>
internal sealed class VolumetricProjection
{
    private const int Stride = Element.MostPoints;

    // Orthonormal over the element's volume.
    private readonly double[] modes = new double[4 * Stride];
    private double[] volumes = [];
    private int modeCount;

    /// <summary>With no more points than modes there is nothing to project away.</summary>
    public bool IsIdentity => modeCount == 0;

    public void Fit(ReadOnlySpan<Vec3> positions, double[] pointVolumes, int count)
    {
        (volumes, modeCount) = (pointVolumes, 0);
        while (modeCount < count && positions.Length > count)
        {
            Span<double> mode = modes.AsSpan(modeCount * Stride, positions.Length);
            for (int q = 0; q < mode.Length; q++)
                mode[q] = modeCount == 0 ? 1 : positions[q][modeCount - 1];
            KeepRemainder(mode);
            double scale = 1 / Math.Sqrt(Integral(mode, mode));
            for (int q = 0; q < mode.Length; q++)
                mode[q] *= scale;
            modeCount++;
        }
    }

    /// <summary>Subtracts the projection, leaving what the modes can't represent.</summary>
    public void KeepRemainder(Span<double> values)
    {
        for (int k = 0; k < modeCount; k++)
        {
            ReadOnlySpan<double> mode = modes.AsSpan(k * Stride, values.Length);
            double amplitude = Integral(mode, values);
            for (int q = 0; q < values.Length; q++)
                values[q] -= amplitude * mode[q];
        }
    }

    private double Integral(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int q = 0; q < a.Length; q++)
            sum += volumes[q] * a[q] * b[q];
        return sum;
    }
}
