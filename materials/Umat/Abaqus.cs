namespace FemLoess.Materials;

/// <summary>
/// Abaqus's conventions for tensors: tension is positive, the order is 11, 22, 33, 12, 13, 23, and shear strains are
/// engineering strains. An array of four has no 13 or 23.
/// </summary>
internal static class Abaqus
{
    public static IReadOnlyList<string> Components { get; } = ["11", "22", "33", "12", "13", "23"];

    /// <summary>Our component for each of theirs, and theirs for each of ours.</summary>
    private static ReadOnlySpan<int> Order => [0, 1, 2, 3, 5, 4];

    public static SymTensor ReadStress(ReadOnlySpan<double> stress) => -1 * Read(stress, shearScale: 1);

    public static SymTensor ReadStrain(ReadOnlySpan<double> strain) => -1 * Read(strain, shearScale: 0.5);

    public static void WriteStress(in SymTensor stress, Span<double> to) => Write(-1 * stress, to, shearScale: 1);

    public static void WriteStrain(in SymTensor strain, Span<double> to) => Write(-1 * strain, to, shearScale: 2);

    /// <summary>A 6 by 6 DDSDDE, stored column by column. Stress and strain both change sign, so it does not.</summary>
    public static Tangent ReadTangent(ReadOnlySpan<double> ddsdde)
    {
        Span<SymTensor> columns = stackalloc SymTensor[SymTensor.Size];
        for (int j = 0; j < SymTensor.Size; j++)
            columns[Order[j]] = Read(ddsdde.Slice(j * SymTensor.Size, SymTensor.Size), shearScale: 1);
        return Tangent.OfColumns(columns);
    }

    public static void WriteTangent(in Tangent tangent, double scale, int size, Span<double> ddsdde)
    {
        for (int j = 0; j < size; j++)
            Write(scale * tangent.Column(Order[j]), ddsdde.Slice(j * size, size), shearScale: 1);
    }

    private static SymTensor Read(ReadOnlySpan<double> v, double shearScale) => v.Length == SymTensor.Size
        ? new(v[0], v[1], v[2], shearScale * v[3], shearScale * v[5], shearScale * v[4])
        : new(v[0], v[1], v[2], shearScale * v[3]);

    private static void Write(in SymTensor tensor, Span<double> to, double shearScale)
    {
        for (int i = 0; i < to.Length; i++)
            to[i] = tensor[Order[i]] * (i < 3 ? 1 : shearScale);
    }
}
