namespace FemLoess.Tests.Verification;

/// <summary>The parts of the table, in its order.</summary>
internal enum Topic
{
    Safety,
    Elasticity,
    Plasticity,
    Seepage,
    Consolidation,
    Contact,
    Tank,
    Laboratory,
}
