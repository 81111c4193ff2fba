using System.Runtime.CompilerServices;

namespace FemLoess.Materials;

/// <summary>Three principal values, or the three components of a direction.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public double Sum => A + B + C;

    public double this[int index] => index == 0 ? A : index == 1 ? B : C;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(in Triple u, in Triple v) => new(u.A + v.A, u.B + v.B, u.C + v.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(in Triple u, in Triple v) => new(u.A - v.A, u.B - v.B, u.C - v.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(double s, in Triple u) => new(s * u.A, s * u.B, s * u.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Unit(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);

    public Triple Plus(double each) => new(A + each, B + each, C + each);

    public SymTensor Diagonal() => new(A, B, C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Triple v) => A * v.A + B * v.B + C * v.C;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Cross(in Triple v) => new(B * v.C - C * v.B, C * v.A - A * v.C, A * v.B - B * v.A);
}
