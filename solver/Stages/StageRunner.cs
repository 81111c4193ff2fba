using System.Diagnostics;
using FemLoess.Materials;

namespace FemLoess.Solver;

/// <summary>Runs one stage and reports on it.</summary>
internal sealed class StageRunner(StagePlan plan, AnalysisOptions options)
{
    private const double LeastFactor = 0.005;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Effort effort = new(plan.Stage, options);

    /// <summary>Any stage but a safety stage.</summary>
    public (StageResult Result, GroundState State) Construct(GroundState before)
    {
        using var path = new EquilibriumPath(new StageStart(before, plan), reduction: null, effort);
        Outcome outcome = new Loading(path, plan.Stage.Steps).Run();
        GroundState state = path.Equilibrium.Committed.State;
        if (plan.Stage.IsInitial && outcome.Status == StageStatus.Finished)
            state = state with { Displacement = new double[plan.Site.DofCount] };
        return (Report(path, outcome, state), state);
    }

    /// <summary>
    /// Finds a strength at which the ground stands, and then reduces it. After a collapse that starts from the state
    /// before the collapsed stage, and goes through its changes again.
    /// </summary>
    public StageResult FindSafety(GroundState before, StagePlan? collapsed)
    {
        bool standsAsItIs = before.Plan is not null && collapsed is null && !plan.Stage.HasChanges;
        double factor = standsAsItIs && plan.Stage.Flow == SafetyFlow.Associated ? 1 : 0.5;
        for (; ; factor = Math.Max(factor / 4, LeastFactor))
        {
            var reduction = new StrengthReduction(factor, plan.Stage.Flow);
            using EquilibriumPath path = Stand(before, collapsed, reduction, out Outcome outcome);
            if (outcome.Status == StageStatus.Finished)
                outcome = new Reduction(path, reduction, plan.Stage.Steps).Run();
            else if (factor > LeastFactor)
                continue;
            else if (outcome.Status == StageStatus.Collapsed)
                outcome = Outcome.Finished with { Safety = new(0, LeastFactor), Mechanism = outcome.Mechanism };

            StageResult result = Report(path, outcome, path.Equilibrium.Committed.State);
            return collapsed is not null && outcome.Safety is not (null or { Holds: < 1 })
                ? result with { Warnings = [.. result.Warnings, StageWarnings.StandsYetCollapsed(collapsed.Stage)] }
                : result;
        }
    }

    private EquilibriumPath Stand(
        GroundState state, StagePlan? collapsed, StrengthReduction reduction, out Outcome outcome)
    {
        var path = new EquilibriumPath(new StageStart(state, collapsed ?? plan), reduction, effort);
        outcome = new Loading(path, leastSteps: 1).Run();
        if (collapsed is null || !plan.Stage.HasChanges || outcome.Status != StageStatus.Finished)
            return path;
        using (path)
            return Stand(path.Equilibrium.Committed.State, null, reduction, out outcome);
    }

    private StageResult Report(EquilibriumPath path, Outcome outcome, GroundState state)
    {
        Equilibrium equilibrium = path.Equilibrium;
        StepResult last = path.Read(state);
        var fields = new FieldBuilder(path.Start.Plan.Ground);
        fields.AddState(state, path.Start.Water, equilibrium.Level.Reached);
        fields.AddMechanism(outcome.Mechanism);
        return new StageResult(plan.Stage, outcome.Status)
        {
            Reached = equilibrium.Level.Reached,
            MaxDisplacement = plan.Site.Largest(state.Displacement),
            Imbalance = equilibrium.Committed.Imbalance,
            InitialImbalance = path.Start.IsPrestressed ? equilibrium.InitialImbalance : null,
            Safety = outcome.Safety,
            Reactions = last.Reactions,
            Probes = last.Probes,
            Steps = effort.Steps,
            Message = outcome.Message,
            Warnings = [.. path.Start.Warnings, .. StageWarnings.Of(path, outcome)],
            Unknowns = equilibrium.Residual.Length,
            Iterations = effort.Iterations,
            Factorisations = effort.Factorisations,
            LinearSolvers = effort.Solvers,
            FailedPoint = outcome.FailedPoint,
            Fields = fields.Build(),
            Seconds = clock.Elapsed.TotalSeconds,
        };
    }
}
