using FemLoess.Meshes;
using FemLoess.Solver;

namespace FemLoess.Cli;

/// <summary>A model as typed, before it has a mesh. Values that were refused have stand-ins.</summary>
internal sealed record ModelDraft(
    ModelSettings Settings,
    Geometry? Geometry,
    Material[] Materials,
    TypedStage[] TypedStages,
    Instrument[] Instruments,
    Contact[] Contacts)
{
    public Stage[] Stages => [.. TypedStages.Select(typed => typed.Stage)];

    /// <summary>The keys that lead to a problem in the file, where one table may stand for several stages.</summary>
    public ModelProblem Locate(ModelProblem problem) =>
        problem.Path is ["stage", var digits, ..] && int.TryParse(digits, out int number)
            ? problem with { Path = [.. TypedStages[number].Path, .. problem.Path.Skip(2)] }
            : InstrumentReader.Locate(problem, Instruments);

    public Model With(Mesh mesh, AnalysisType analysis)
    {
        var model = new Model
        {
            Title = Settings.Title,
            Analysis = analysis,
            Mesh = mesh,
            Up = Geometry?.Up,
            Supports = Settings.Supports,
            Materials = Materials,
            Stages = Stages,
            Probes = [.. Instruments.Select(instrument => new Probe(instrument.ProbeName, instrument.At))],
            Walls = [.. Contacts.OfType<Wall>()],
            Plates = [.. Contacts.OfType<Plate>()],
            Interfaces = [.. Contacts.OfType<RegionInterface>()],
        };
        return model with
        {
            WaterUnitWeight = Settings.WaterUnitWeight ?? model.WaterUnitWeight,
            WaterBulkModulus = Settings.WaterBulkModulus ?? model.WaterBulkModulus,
        };
    }
}

/// <summary>The keys above the first header.</summary>
internal sealed record ModelSettings(
    string Title, AnalysisType? Analysis, double? WaterUnitWeight, double? WaterBulkModulus, Supports Supports)
{
    public int? Dimension => Analysis is null ? null : Analysis == AnalysisType.ThreeDimensional ? 3 : 2;
}

/// <summary>Reads a model file's keys, types and units. What the values mean is the solver's to check.</summary>
internal static class ModelReader
{
    public static IReadOnlyList<KeyHome> Homes { get; } =
    [
        new("at the top of the file, above the first [header]", table => ReadSettings(table)),
        .. GeometryReader.Homes,
        .. MaterialReader.Homes,
        new("under [[stage]]", table =>
            new CycleReader(new StageReader(analysis: null, new FlowReader(_ => null))).Read(table)),
        .. ContactReader.Homes,
        .. InstrumentReader.Homes,
    ];

    public static ModelDraft Read(Document document) =>
        TableReader.ReadDocument(document.Root, new ReadingContext(document.Log, Homes), file =>
        {
            ModelSettings settings = ReadSettings(file);
            var stages = new StageReader(settings.Analysis, new FlowReader(named => DataTable.Read(named, document)));
            Geometry? geometry = GeometryReader.Read(file, settings.Dimension);
            Material[] materials = MaterialReader.ReadAll(file);
            ValueReader? list =
                file.Required("stage", "Add one under [[stage]], such as name = \"safety\" with type = \"safety\".");
            TypedStage[] typed = list is null ? [] : new CycleReader(stages).ReadAll(list);
            var instruments = new InstrumentReader(settings, geometry, document, [.. typed.Select(one => one.Stage)]);
            return new ModelDraft(
                settings,
                geometry,
                materials,
                typed,
                instruments.ReadAll(file),
                ContactReader.ReadAll(file, settings.Dimension));
        });

    /// <summary>Reads the keys that every kind of file may begin with.</summary>
    public static string ReadTitle(TableReader file)
    {
        if (file.Optional("format") is { } format && format.WholeNumber() is not (null or 1))
            format.Expect("1, the only format that this version reads. A later format needs a newer femloess.");
        return file.Optional("title")?.Text() ?? "";
    }

    private static ModelSettings ReadSettings(TableReader file)
    {
        string analyses = Wording.Either([.. Wording.Analyses.All.Select(word => $"\"{word}\"")]);
        return new ModelSettings(
            ReadTitle(file),
            file.Required("analysis", $"Begin it with analysis = {analyses}.")?.Choice(Wording.Analyses),
            file.Optional("water_unit_weight")?.Number(Quantity.UnitWeight),
            file.Optional("water_bulk_modulus")?.Number(Quantity.Stress),
            file.Optional("supports")?.Choice(Wording.SupportKinds) ?? Supports.Box);
    }
}
