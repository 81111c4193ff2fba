namespace FemLoess.Solver;

/// <summary>
/// A square matrix in compressed columns, with sorted rows and a symmetric pattern that never changes.
/// </summary>
internal sealed class SparseMatrix(int[] columnStarts, int[] rows)
{
    public int Size => columnStarts.Length - 1;

    public int[] ColumnStarts => columnStarts;

    public int[] Rows => rows;

    public double[] Values { get; } = new double[rows.Length];

    /// <summary>product = A x.</summary>
    public void Multiply(double[] x, double[] product)
    {
        Array.Clear(product);
        for (int column = 0; column < Size; column++)
        {
            int start = columnStarts[column], length = columnStarts[column + 1] - start;
            ReadOnlySpan<int> entryRows = rows.AsSpan(start, length);
            ReadOnlySpan<double> entries = Values.AsSpan(start, length);
            double scale = x[column];
            for (int k = 0; k < entries.Length; k++)
                product[entryRows[k]] += scale * entries[k];
        }
    }
}
