using System.Runtime.InteropServices;

namespace FemLoess.Materials;

/// <summary>A view of one point's state, which lives in a flat array so that one copy commits a whole mesh.</summary>
internal readonly ref struct MaterialPoint(Span<double> values)
{
    public const int CommonSize = 2 * SymTensor.Size;

    private readonly Span<double> values = values;

    /// <summary>Effective stress.</summary>
    public ref SymTensor Stress => ref MemoryMarshal.Cast<double, SymTensor>(values)[0];

    public ref SymTensor PlasticStrain => ref MemoryMarshal.Cast<double, SymTensor>(values)[1];

    /// <summary>The model's own variables, in the order of <see cref="SoilModel.VariableNames"/>.</summary>
    public Span<double> Variables => values[CommonSize..];

    public void CopyTo(MaterialPoint other) => values.CopyTo(other.values);

    public void ForgetHistory() => values[SymTensor.Size..].Clear();
}
