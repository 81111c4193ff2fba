namespace FemLoess.Materials;

/// <summary>A <see cref="SymTensor"/> of <see cref="Dual"/> numbers.</summary>
internal readonly struct DualTensor(in Dual xx, in Dual yy, in Dual zz, in Dual xy, in Dual yz, in Dual zx)
{
    public readonly Dual XX = xx, YY = yy, ZZ = zz, XY = xy, YZ = yz, ZX = zx;

    public SymTensor Value => new(XX.Value, YY.Value, ZZ.Value, XY.Value, YZ.Value, ZX.Value);

    public Dual Trace => XX + YY + ZZ;

    public Dual Mean => Trace / 3;

    /// <summary>At zero, where it has a corner, its slope is taken as none.</summary>
    public Dual Norm => Dot(this) is { Value: > 0 } squared ? Dual.Sqrt(squared) : 0;

    public static implicit operator DualTensor(in SymTensor a) => new(a.XX, a.YY, a.ZZ, a.XY, a.YZ, a.ZX);

    public static DualTensor operator +(in DualTensor a, in DualTensor b) =>
        new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY, a.YZ + b.YZ, a.ZX + b.ZX);

    public static DualTensor operator -(in DualTensor a, in DualTensor b) =>
        new(a.XX - b.XX, a.YY - b.YY, a.ZZ - b.ZZ, a.XY - b.XY, a.YZ - b.YZ, a.ZX - b.ZX);

    public static DualTensor operator *(in Dual s, in DualTensor a) =>
        new(s * a.XX, s * a.YY, s * a.ZZ, s * a.XY, s * a.YZ, s * a.ZX);

    /// <summary>The strain increment, by which everything else is differentiated.</summary>
    public static DualTensor OfStrain(in SymTensor strain) => new(
        Dual.WithGradient(strain.XX, new(1, 0, 0)),
        Dual.WithGradient(strain.YY, new(0, 1, 0)),
        Dual.WithGradient(strain.ZZ, new(0, 0, 1)),
        Dual.WithGradient(strain.XY, new(0, 0, 0, XY: 0.5)),
        Dual.WithGradient(strain.YZ, new(0, 0, 0, YZ: 0.5)),
        Dual.WithGradient(strain.ZX, new(0, 0, 0, ZX: 0.5)));

    public DualTensor PlusIsotropic(in Dual value) => new(XX + value, YY + value, ZZ + value, XY, YZ, ZX);

    public DualTensor Deviator() => PlusIsotropic(-Mean);

    public Dual Dot(in DualTensor b) => XX * b.XX + YY * b.YY + ZZ * b.ZZ + 2 * (XY * b.XY + YZ * b.YZ + ZX * b.ZX);

    /// <summary>The same value, which now also changes by <paramref name="slope"/> for each unit of a cause.</summary>
    public DualTensor Following(in SymTensor slope, in Dual cause)
    {
        Dual d = cause - cause.Value;
        return new(
            XX + slope.XX * d, YY + slope.YY * d, ZZ + slope.ZZ * d,
            XY + slope.XY * d, YZ + slope.YZ * d, ZX + slope.ZX * d);
    }

    /// <summary>The same stress, which now also changes with a strain.</summary>
    public DualTensor Following(in Tangent tangent, in DualTensor strain) =>
        Following(tangent.Column(0), strain.XX).Following(tangent.Column(1), strain.YY)
            .Following(tangent.Column(2), strain.ZZ).Following(tangent.Column(3), 2 * strain.XY)
            .Following(tangent.Column(4), 2 * strain.YZ).Following(tangent.Column(5), 2 * strain.ZX);

    /// <summary>u · A · v.</summary>
    public Dual Between(in Triple u, in Triple v) =>
        u.A * v.A * XX + u.B * v.B * YY + u.C * v.C * ZZ
        + (u.A * v.B + u.B * v.A) * XY + (u.B * v.C + u.C * v.B) * YZ + (u.C * v.A + u.A * v.C) * ZX;

    /// <summary>The components on a spectrum's axes, which are held still.</summary>
    public DualTensor OnAxesOf(in Spectrum axes) => On(axes.Major, axes.Intermediate, axes.Minor);

    /// <summary>The inverse of <see cref="OnAxesOf"/>.</summary>
    public DualTensor FromAxesOf(in Spectrum axes) =>
        On(axes.OnAxes(Triple.Unit(0)), axes.OnAxes(Triple.Unit(1)), axes.OnAxes(Triple.Unit(2)));

    /// <summary>The derivative of a stress by the strain increment.</summary>
    public Tangent ToTangent() => Tangent.OfRows(
        [XX.Gradient(), YY.Gradient(), ZZ.Gradient(), XY.Gradient(), YZ.Gradient(), ZX.Gradient()]);

    private DualTensor On(in Triple u, in Triple v, in Triple w) =>
        new(Between(u, u), Between(v, v), Between(w, w), Between(u, v), Between(v, w), Between(w, u));
}
