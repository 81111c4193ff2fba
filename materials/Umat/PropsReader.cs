namespace FemLoess.Materials;

/// <summary>Builds a soil from entries of PROPS, with the defaults of a model file.</summary>
internal sealed class PropsReader
{
    private readonly Dictionary<string, PropsEntry> unread = [];

    /// <exception cref="FormatException">A key is missing, repeated, out of place or out of range.</exception>
    public static SoilModel Read(string model, IEnumerable<PropsEntry> entries)
    {
        var reader = new PropsReader();
        foreach (PropsEntry entry in entries)
        {
            if (!reader.unread.TryAdd(entry.Key, entry))
                throw new FormatException($"PROPS gives {entry.Key} twice.");
        }

        SoilModel soil = reader.ReadSoil(model);
        if (reader.unread.Count > 0)
            throw new FormatException($"{reader.unread.Keys.First()} has no meaning in this {model} material.");

        var check = new ParameterCheck();
        soil.Check(check);
        string errors = string.Join(' ', check.Problems.Where(p => !p.IsWarning).Select(p => p.Message));
        return errors.Length == 0 ? soil : throw new FormatException(errors);
    }

    private static FormatException Missing(string key) => new($"PROPS has no {key}.");

    private SoilModel ReadSoil(string model) => model switch
    {
        "elastic" => new Elastic { Young = Required("young"), Poisson = Required("poisson") },
        "mohr-coulomb" => new MohrCoulomb
        {
            Young = Required("young"),
            Poisson = Required("poisson"),
            Cohesion = Required("cohesion"),
            Friction = Required("friction"),
            Dilation = Optional("dilation") ?? 0,
            Tension = Optional("tension"),
            SuctionFriction = Optional("suction_friction") ?? 0,
            Unloading = ReadUnloading(),
        },
        "lade" => new Lade
        {
            Young = Required("young"),
            Poisson = Required("poisson"),
            Strength = ReadStrength(),
            Unloading = ReadUnloading(),
        },
        "barcelona" => new Barcelona
        {
            Compressibility = ReadCompressibility(),
            CriticalSlope = Required("critical_slope"),
            BondPerSuction = Optional("bond_per_suction") ?? 0,
            Poisson = Optional("poisson"),
            ShearModulus = Optional("shear_modulus"),
            Associated = Flag("associated"),
        },
        "barcelona-lade" => new BarcelonaLade
        {
            Compressibility = ReadCompressibility(),
            Poisson = Required("poisson"),
            Strength = ReadStrength(),
            PeakWork = new()
            {
                Coefficient = RequiredNumber("peak_work.coefficient"),
                Confinement = Number("peak_work.confinement") ?? 0,
                Suction = Number("peak_work.suction") ?? 0,
            },
            Hardening = new()
            {
                Constant = RequiredNumber("hardening.constant"),
                Suction = Number("hardening.suction") ?? 0,
                Confinement = Number("hardening.confinement") ?? 0,
            },
            Softening = Flag("softening"),
            Unloading = ReadUnloading(),
        },
        _ => throw new ArgumentException($"{model} has no PROPS", nameof(model)),
    };

    private LadeStrength ReadStrength() => new()
    {
        Eta = Optional("eta"),
        Curvature = Optional("m"),
        Bond = Optional("bond"),
        Cohesion = Optional("cohesion"),
        Friction = Optional("friction"),
        MeasuredIn = Flag("measured_in") ? StrengthTest.PlaneStrain : StrengthTest.Triaxial,
        BondPerSuction = Optional("bond_per_suction") ?? 0,
        Tension = Optional("tension"),
        Flow = !HasAny("flow.") ? null : new()
        {
            Level = RequiredNumber("flow.level"),
            Confinement = Number("flow.confinement") ?? 0,
            Suction = Number("flow.suction") ?? 0,
            Constant = Number("flow.constant") ?? 0,
        },
        Anisotropy = !HasAny("anisotropy.") ? null : new()
        {
            Omega = Required("anisotropy.omega"),
            Rho = Optional("anisotropy.rho") ?? 0,
            Dip = Number("anisotropy.dip") ?? 0,
            DipDirection = Number("anisotropy.dip_direction") ?? 0,
        },
    };

    private Compressibility ReadCompressibility() => new()
    {
        VoidRatio = RequiredNumber("void_ratio"),
        Kappa = Required("kappa"),
        Lambda = Required("lambda"),
        LambdaRatio = Number("lambda_ratio") ?? 1,
        LambdaDecay = Number("lambda_decay") ?? 0,
        KappaSuction = Optional("kappa_s") ?? 0,
        LambdaSuction = Optional("lambda_s"),
        YieldSuction = Number("yield_suction"),
        Preconsolidation = Number("preconsolidation"),
        Ocr = Number("ocr"),
        ReferencePressure = Number("reference_pressure"),
    };

    private Unloading? ReadUnloading() => !HasAny("unloading.") ? null : new()
    {
        Friction = Number("unloading.friction") ?? 0,
        Cohesion = Number("unloading.cohesion") ?? 0,
        CohesionFactor = Number("unloading.cohesion_factor") ?? 1,
        Mobilised = ReadMobilisation(),
    };

    private Mobilisation? ReadMobilisation()
    {
        PropsEntry? friction = Take("unloading.mobilised.friction"), cohesion = Take("unloading.mobilised.cohesion");
        if ((friction ?? cohesion) is not { Points: var strains })
            return null;
        return cohesion is null || cohesion.Points.SequenceEqual(strains)
            ? new() { ShearStrain = strains, Friction = friction?.Values, Cohesion = cohesion?.Values }
            : throw new FormatException("the two tables of unloading.mobilised must have the same shear strains.");
    }

    private bool HasAny(string prefix) => unread.Keys.Any(key => key.StartsWith(prefix, StringComparison.Ordinal));

    private PropsEntry? Take(string key) => unread.Remove(key, out PropsEntry? entry) ? entry : null;

    private Parameter? Optional(string key) => Take(key)?.ToParameter();

    private Parameter Required(string key) => Optional(key) ?? throw Missing(key);

    private double RequiredNumber(string key) => Number(key) ?? throw Missing(key);

    private double? Number(string key) => Take(key) switch
    {
        null => null,
        { Points: [], Values: [var value] } => value,
        _ => throw new FormatException($"{key} must be one number, not a table."),
    };

    private bool Flag(string key) => Number(key) switch
    {
        null or 0 => false,
        1 => true,
        _ => throw new FormatException($"{key} must be 0 or 1."),
    };
}
