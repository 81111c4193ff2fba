namespace FemLoess.Materials;

/// <summary>How a soil took an increment.</summary>
public enum UpdateStatus
{
    Elastic,
    Plastic,

    /// <summary>The increment could not be integrated: try a smaller one.</summary>
    Failed,
}
