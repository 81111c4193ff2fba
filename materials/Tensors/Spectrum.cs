namespace FemLoess.Materials;

/// <summary>The principal values of a symmetric tensor, largest first, with their unit directions.</summary>
internal readonly record struct Spectrum(Triple Values, Triple Major, Triple Intermediate, Triple Minor)
{
    private const int MostSweeps = 12;

    /// <summary>
    /// Jacobi rotations. Unlike the cubic's closed form they keep full accuracy where two values meet, as they do in
    /// every K0 state, and a plane state needs only one.
    /// </summary>
    public static Spectrum Of(in SymTensor tensor)
    {
        var (a, b, c, ab, bc, ca) = tensor;
        Triple u = Triple.Unit(0), v = Triple.Unit(1), w = Triple.Unit(2);
        double negligible = 1e-16 * (Math.Abs(a) + Math.Abs(b) + Math.Abs(c));
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            if (Math.Abs(ab) > negligible)
                Rotate(ref a, ref b, ref ab, ref ca, ref bc, ref u, ref v);
            if (Math.Abs(bc) > negligible)
                Rotate(ref b, ref c, ref bc, ref ab, ref ca, ref v, ref w);
            if (Math.Abs(ca) > negligible)
                Rotate(ref c, ref a, ref ca, ref bc, ref ab, ref w, ref u);
            if (Math.Abs(ab) <= negligible && Math.Abs(bc) <= negligible)
                break;
        }

        if (a < b)
            (a, b, u, v) = (b, a, v, u);
        if (b < c)
            (b, c, v, w) = (c, b, w, v);
        if (a < b)
            (a, b, u, v) = (b, a, v, u);
        return new Spectrum(new Triple(a, b, c), u, v, w);
    }

    public Triple Direction(int index) => index == 0 ? Major : index == 1 ? Intermediate : Minor;

    /// <summary>A vector's components along the three directions.</summary>
    public Triple OnAxes(in Triple vector) => new(Major.Dot(vector), Intermediate.Dot(vector), Minor.Dot(vector));

    /// <summary>The tensor that has these directions and the given principal values.</summary>
    public SymTensor Compose(in Triple values) =>
        SymTensor.Isotropic(values.B)
        + (values.A - values.B) * SymTensor.Dyad(Major, Major)
        + (values.C - values.B) * SymTensor.Dyad(Minor, Minor);

    /// <summary>Turns axes p and q about r until the shear between them vanishes.</summary>
    private static void Rotate(
        ref double pp, ref double qq, ref double pq, ref double pr, ref double qr, ref Triple p, ref Triple q)
    {
        double half = 0.5 * (qq - pp);
        double tan = pq / (half + Math.CopySign(Math.Sqrt(half * half + pq * pq), half));
        double cos = 1 / Math.Sqrt(1 + tan * tan), sin = tan * cos;
        (pp, qq, pq) = (pp - tan * pq, qq + tan * pq, 0);
        (pr, qr) = (cos * pr - sin * qr, sin * pr + cos * qr);
        (p, q) = (cos * p - sin * q, sin * p + cos * q);
    }
}
