namespace FemLoess.Materials;

/// <summary>A strain increment, with the suction at its two ends.</summary>
public readonly record struct Increment(SymTensor Strain, double StartSuction, double EndSuction);
