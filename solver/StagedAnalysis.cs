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

    private IEnumerable<StageResult> RunStages(AnalysisOptions options)
    {
        var state = GroundState.Empty(plans[0].Site);

        // The stage that stopped the construction. The safety stages right after a collapse take it up again.
        StageResult? stop = null;
        StagePlan? collapsed = null;
        foreach (StagePlan plan in plans)
        {
            var runner = new StageRunner(plan, options);
            if (plan.Stage.Type == StageType.Safety && (stop is null || collapsed is not null))
            {
                yield return runner.FindSafety(state, collapsed);
            }
            else if (stop is not null)
            {
                collapsed = null;
                string fate = stop.Status == StageStatus.Collapsed ? "collapsed" : "failed";
                yield return new StageResult(plan.Stage, StageStatus.Skipped)
                {
                    Message = $"not run, because stage \"{stop.Stage.Name}\" {fate}.",
                };
            }
            else
            {
                var (result, after) = runner.Construct(state);
                if (result.Status == StageStatus.Finished)
                    state = after;
                else
                    (stop, collapsed) = (result, result.Status == StageStatus.Collapsed ? plan : null);
                yield return result;
            }
        }
    }
}
