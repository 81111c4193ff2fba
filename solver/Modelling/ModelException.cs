namespace FemLoess.Solver;

/// <summary>A model can't be analysed. The message has a line for each error.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(IReadOnlyList<ModelProblem> problems)
        : base(string.Join('\n', problems.Where(problem => !problem.IsWarning))) => Problems = problems;

    /// <summary>The errors, and the warnings too.</summary>
    public IReadOnlyList<ModelProblem> Problems { get; }
}
