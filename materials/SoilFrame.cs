namespace FemLoess.Materials;

/// <summary>How a soil lies in the axes of its stresses.</summary>
/// <param name="UpAxis">0, 1 or 2 for x, y or z.</param>
/// <param name="BeddingNormal">Of any length but zero. It overrides the soil's own dip and dip direction.</param>
internal readonly record struct SoilFrame(int UpAxis, Triple? BeddingNormal = null)
{
    /// <summary>The frame of a model that has not been oriented.</summary>
    public static SoilFrame ZUp => new(2);

    /// <summary>The tensor whose product with a stress is the vertical stress.</summary>
    public SymTensor Vertical => SymTensor.Dyad(Triple.Unit(UpAxis), Triple.Unit(UpAxis));

    /// <summary>
    /// The unit normal of bedding that dips towards +x (+y if x is up) when its direction is 0. The direction turns
    /// anticlockwise seen from above. Angles are in degrees.
    /// </summary>
    public Triple NormalOfBedding(double dip, double direction)
    {
        if (BeddingNormal is { } given)
            return 1 / Math.Sqrt(given.Dot(given)) * given;

        Triple up = Triple.Unit(UpAxis), ahead = Triple.Unit(UpAxis == 0 ? 1 : 0);
        var (sinDip, cosDip) = double.SinCosPi(dip / 180);
        var (sinTurn, cosTurn) = double.SinCosPi(direction / 180);
        return cosDip * up + sinDip * (cosTurn * ahead + sinTurn * up.Cross(ahead));
    }
}
