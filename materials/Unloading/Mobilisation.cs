namespace FemLoess.Materials;

/// <summary>
/// The shares of friction angle and cohesion that are at work after some shear: linear between points, and held at the
/// ends.
/// </summary>
public sealed record Mobilisation
{
    /// <summary>
    /// Engineering shear strain γ, summed along its path: displacement over thickness in simple shear.
    /// </summary>
    public required IReadOnlyList<double> ShearStrain { get; init; }

    /// <summary>Above 0 and up to 1 at each strain. Without it, 1.</summary>
    public IReadOnlyList<double>? Friction { get; init; }

    /// <summary>From 0 to 1 at each strain. Without it, 1.</summary>
    public IReadOnlyList<double>? Cohesion { get; init; }

    internal bool Softens => Falls(Friction) || Falls(Cohesion);

    internal (Dual Friction, Dual Cohesion) SharesAt(in Dual strain) =>
        (Read(Friction, strain), Read(Cohesion, strain));

    internal void Check(ParameterCheck check)
    {
        const string key = "unloading.mobilised";
        if (ShearStrain.Count == 0 || !ShearStrain.All(strain => strain is >= 0 and < double.PositiveInfinity)
            || ShearStrain.Zip(ShearStrain.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            check.Refuse($"{key}.shear_strain", $"{key}.shear_strain must rise from 0 or more, as in [0, 0.05, 0.2].");
        }

        if (Friction is null && Cohesion is null)
            check.Refuse(key, $"{key} has only strains. Give the share of friction or cohesion at each.");
        CheckColumn($"{key}.friction", Friction, share => share is > 0 and <= 1, "above 0 and at most 1");
        CheckColumn($"{key}.cohesion", Cohesion, share => share is >= 0 and <= 1, "from 0 to 1");

        void CheckColumn(string name, IReadOnlyList<double>? shares, Func<double, bool> allowed, string rule)
        {
            if (shares is not null && shares.Count != ShearStrain.Count)
                check.Refuse(name, $"{name} and shear_strain differ in length. Give one share for each strain.");
            check.Require(name, shares ?? [], allowed, $"{rule}: it is a share of the soil's own value");
        }
    }

    private static bool Falls(IReadOnlyList<double>? shares) =>
        shares is not null && shares.Zip(shares.Skip(1)).Any(pair => pair.Second < pair.First);

    private Dual Read(IReadOnlyList<double>? shares, in Dual strain)
    {
        var (share, slope) = shares is null ? (1, 0) : Polyline.At(ShearStrain, shares, strain.Value);
        return strain.Chain(share, slope);
    }
}
