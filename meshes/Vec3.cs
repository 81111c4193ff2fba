namespace FemLoess.Meshes;

/// <summary>A position or a vector. In two dimensions <see cref="Z"/> is zero.</summary>
public readonly record struct Vec3(double X, double Y, double Z = 0)
{
    /// <summary>X, Y or Z, for 0, 1 or 2.</summary>
    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public double Length => Math.Sqrt(Dot(this));

    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec3 operator *(double scale, Vec3 a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public static Vec3 operator /(Vec3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    internal static Vec3 Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    internal static Vec3 Min(Vec3 a, Vec3 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    internal static Vec3 Max(Vec3 a, Vec3 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    /// <summary>For messages: to the millimetre, with as many coordinates as the mesh has.</summary>
    internal string Describe(int dimension) => dimension == 2
        ? FormattableString.Invariant($"({X:0.###}, {Y:0.###})")
        : FormattableString.Invariant($"({X:0.###}, {Y:0.###}, {Z:0.###})");
}
