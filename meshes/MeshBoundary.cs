using System.Collections.Immutable;

namespace FemLoess.Meshes;

/// <summary>A named set of points, lines or faces of a mesh, on its outside or within it.</summary>
public sealed record MeshBoundary(string Name, ImmutableArray<Cell> Cells);
