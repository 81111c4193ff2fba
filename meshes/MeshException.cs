namespace FemLoess.Meshes;

/// <summary>A mesh, a mesh file or an outline that can't be used, with everything found wrong with it.</summary>
public sealed class MeshException : Exception
{
    private const int MostListed = 20;

    internal MeshException(string message) : this([new MeshProblem(message)])
    {
    }

    internal MeshException(IReadOnlyList<MeshProblem> problems) => Problems = problems.Count <= MostListed + 1
        ? problems
        : [.. problems.Take(MostListed), new($"at least {problems.Count - MostListed} more are not listed.")];

    public IReadOnlyList<MeshProblem> Problems { get; }

    public override string Message => string.Join(
        Environment.NewLine, Problems.Select(p => p.Line > 0 ? $"line {p.Line}: {p.Message}" : p.Message));

    internal static void ThrowIfAny(IReadOnlyList<MeshProblem> problems)
    {
        if (problems.Count > 0)
            throw new MeshException(problems);
    }
}

/// <summary>One fault, with its cause and remedy in <paramref name="Message"/>, and its place if it has one.</summary>
public sealed record MeshProblem(string Message)
{
    /// <summary>The line of the mesh file, counted from 1; 0 when unknown.</summary>
    public int Line { get; init; }

    /// <summary>The column in that line, counted from 1; 0 when unknown.</summary>
    public int Column { get; init; }

    /// <summary>The index of the outline's region at fault.</summary>
    public int? Region { get; init; }

    /// <summary>The index of the outline's boundary at fault.</summary>
    public int? Boundary { get; init; }

    /// <summary>The index of the point at fault in that region's polygon or along that boundary.</summary>
    public int? Corner { get; init; }
}
