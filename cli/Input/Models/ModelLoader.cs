using FemLoess.Meshes;
using FemLoess.Solver;

namespace FemLoess.Cli;

/// <summary>A model that has passed every check, with the file and the options that it came from.</summary>
internal sealed record LoadedModel(
    string File,
    IReadOnlyList<string> Overrides,
    Model Model,
    StagedAnalysis Analysis,
    IReadOnlyList<Diagnostic> Warnings);

/// <summary>
/// Takes a model file through all its checks, going on after errors for as long as that tells the user more.
/// </summary>
internal static class ModelLoader
{
    /// <exception cref="InputException">With every error and warning.</exception>
    public static LoadedModel Load(string path, IReadOnlyList<string> overrides)
    {
        var log = new InputLog();
        TableNode root = ReadDocument(path, overrides, log);
        ModelDraft draft = ModelReader.Read(root, log);

        Mesh? mesh = draft.Geometry is null || log.Doubts.Any(d => d[0] is "mesh" or "region" or "boundary")
            ? null
            : new MeshBuilder(root, path, log).Build(draft.Geometry);
        Model? model = mesh is not null && draft.Settings.Analysis is { } type ? draft.With(mesh, type) : null;
        StagedAnalysis? analysis = model is null ? null : new StagedAnalysis(model);
        Report(analysis?.Problems ?? ValueCheck.Of(draft.Materials, draft.Stages), root, log);

        log.ThrowIfErrors();
        return new LoadedModel(path, overrides, model!, analysis!, log.Diagnostics);
    }

    private static TableNode ReadDocument(string path, IReadOnlyList<string> overrides, InputLog log)
    {
        if (MeshFile.HasMeshExtension(path))
        {
            throw new InputException(new Place(path), "this is a mesh, not a model. Describe it with femloess mesh, "
                + "or name it as file under [mesh] in a .toml model.");
        }

        TableNode root = DocumentParser.Parse(path, InputFile.ReadText(path), log);
        foreach (string option in overrides)
            Overrides.Apply(root, option, log);
        return root;
    }

    private static void Report(IEnumerable<ModelProblem> problems, TableNode root, InputLog log)
    {
        // With a stage or a list of regions unread, a verdict on the whole, such as "nothing holds the ground", may be
        // about our stand-ins. Then only verdicts on single values that the user typed are passed on.
        bool isWhole = log.Doubts.All(key => key is ["material", _, not "regions", ..] or ["probe", ..] or ["title"]);
        bool hasMaterials = !log.IsInDoubt(["material"]);
        foreach (ModelProblem problem in problems)
        {
            var (node, isExact) = root.Follow(problem.Path);
            bool isAboutOneValue = isExact && problem.Path.Count >= 3 && (hasMaterials || problem.Path[2] != "assign");
            if (!log.IsInDoubt(problem.Path) && (isWhole || isAboutOneValue))
                log.Add(new Diagnostic(node.Place, problem.Message, problem.IsWarning));
        }
    }
}
