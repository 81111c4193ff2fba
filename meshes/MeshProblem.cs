namespace FemLoess.Meshes;

/// <summary>One fault of a mesh, a mesh file or an outline, with its place if it has one.</summary>
public sealed record MeshProblem
{
    internal MeshProblem(string message) => Message = message;

    /// <summary>The cause and the remedy.</summary>
    public string Message { get; internal init; }

    /// <summary>The line of the mesh file, counted from 1; 0 when unknown.</summary>
    public int Line { get; internal init; }

    /// <summary>The column in that line, counted from 1; 0 when unknown.</summary>
    public int Column { get; internal init; }

    /// <summary>The index of the outline's region at fault.</summary>
    public int? Region { get; internal init; }

    /// <summary>The index of the outline's boundary at fault.</summary>
    public int? Boundary { get; internal init; }

    /// <summary>The index of the point at fault in that region's polygon or along that boundary.</summary>
    public int? Corner { get; internal init; }
}
