namespace FemLoess.Solver;

/// <summary>Something wrong or doubtful in a model, with its cause and likely remedy.</summary>
/// <param name="Path">
/// The keys that lead to it in a model file, with list positions counted from 0: ["stage", "2", "remove", "0"].
/// </param>
/// <param name="Message">The cause and the remedy.</param>
/// <param name="IsWarning">Whether the analysis can go on regardless.</param>
public sealed record ModelProblem(IReadOnlyList<string> Path, string Message, bool IsWarning = false)
{
    public override string ToString() => $"{string.Join('.', Path)}: {Message}";
}
