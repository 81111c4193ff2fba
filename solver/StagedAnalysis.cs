namespace FemLoess.Solver;

/// <summary>Checks a model, and runs its stages in order.</summary>
public sealed class StagedAnalysis
{
    private readonly List<StagePlan> plans;

    /// <summary>Checks every stage without solving any. What it finds is in <see cref="Problems"/>.</summary>
    public StagedAnalysis(Model model)
    {
        var problems = new ProblemList();
        plans = Planner.Plan(model, problems);
        Problems = problems.All;
    }

    /// <summary>The model's errors and warnings.</summary>
    public IReadOnlyList<ModelProblem> Problems { get; }

    /// <summary>Gives one result for each stage, solving it as the sequence is read.</summary>
    /// <exception cref="ModelException">The model has errors.</exception>
    /// <exception cref="NotSupportedException">The linear solver that was asked for is not installed.</exception>
    public IEnumerable<StageResult> Run(AnalysisOptions? options = null)
    {
        options ??= new AnalysisOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        if (Problems.Any(problem => !problem.IsWarning))
            throw new ModelException(Problems);
        if (options.Solver == LinearSolverChoice.SuiteSparse && !SuiteSparse.IsInstalled)
            throw new NotSupportedException("SuiteSparse is missing. On Debian, install libcholmod3 and libumfpack5.");
        return RunStages(options);
    }

    private static (StageResult Result, GroundState State) Construct(
        GroundState before, StagePlan plan, AnalysisOptions options)
    {
        var effort = new Effort(plan.Stage, options);
        using var path = new EquilibriumPath(new StageStart(before, plan), reduction: null, effort);
        Outcome outcome = new Loading(path, plan.Stage.Steps).Run();
        GroundState state = path.Equilibrium.Committed.State;
        if (plan.Stage.IsInitial && outcome.Status == StageStatus.Finished)
            state = state with { Displacement = new double[plan.Site.DofCount] };
        return (StageReport.Of(path, outcome, state, effort), state);
    }

    private static StageResult Skip(StagePlan plan, StageResult stop) => new(plan.Stage, StageStatus.Skipped)
    {
        Message = $"not run, because stage \"{stop.Stage.Name}\" "
            + (stop.Status == StageStatus.Collapsed ? "collapsed." : "failed."),
    };

    private IEnumerable<StageResult> RunStages(AnalysisOptions options)
    {
        var state = GroundState.Empty(plans[0].Site);
        StageResult? stop = null;
        List<StagePlan> unbuilt = [];
        foreach (StagePlan plan in plans)
        {
            if (plan.Stage.Type == StageType.Safety && stop?.Status != StageStatus.Failed)
            {
                yield return new SafetyStage(state, unbuilt, plan, options).Run();
                continue;
            }

            var (result, after) = stop is null ? Construct(state, plan, options) : (Skip(plan, stop), state);
            if (result.Status == StageStatus.Finished)
            {
                state = after;
            }
            else
            {
                stop ??= result;
                unbuilt.Add(plan);
            }

            yield return result;
        }
    }
}
