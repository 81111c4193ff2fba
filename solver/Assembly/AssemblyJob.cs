using FemLoess.Materials;

namespace FemLoess.Solver;

/// <summary>One pass over the ground: what to integrate, and where the results go.</summary>
/// <param name="Start">The points' states at the start of the increment, which are only read.</param>
/// <param name="End">Their states at its end.</param>
/// <param name="Movement">The increment of displacement, by degree of freedom.</param>
/// <param name="Soils">By region.</param>
/// <param name="Suction">Each point's suction at the start and the end.</param>
/// <param name="Forces">The internal forces, by degree of freedom.</param>
internal sealed record AssemblyJob(
    PointStates Start, PointStates End, double[] Movement, SoilModel?[] Soils, SuctionStep Suction, double[] Forces)
{
    /// <summary>The tangent stiffness, if it is wanted.</summary>
    public SparseMatrix? Stiffness { get; init; }

    /// <summary>Whether to treat every point as elastic, at the stiffness that it starts with.</summary>
    public bool IsElastic { get; init; }
}

/// <summary>An increment that a material point could not take.</summary>
internal readonly record struct FailedUpdate(int Cell, int Point, Increment Step);

/// <summary>What a pass found.</summary>
internal record struct AssemblyReport(bool IsUnsymmetric, FailedUpdate? Failure)
{
    public static AssemblyReport operator +(AssemblyReport a, AssemblyReport b) =>
        new(a.IsUnsymmetric || b.IsUnsymmetric, a.Failure ?? b.Failure);
}
