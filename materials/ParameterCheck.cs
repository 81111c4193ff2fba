namespace FemLoess.Materials;

/// <summary>An impossible or doubtful parameter, under its key in a model file.</summary>
internal sealed record ParameterProblem(string Key, string Message, bool IsWarning = false);

/// <summary>Collects what is wrong with a soil model's parameters.</summary>
internal sealed class ParameterCheck
{
    private readonly List<ParameterProblem> problems = [];

    public IReadOnlyList<ParameterProblem> Problems => problems;

    public void Require(string key, Parameter? parameter, Func<double, bool> allowed, string rule)
    {
        foreach (double value in parameter?.Values.Where(v => !double.IsFinite(v) || !allowed(v)).Take(1) ?? [])
            problems.Add(new(key, FormattableString.Invariant($"{key} is {value}, but it must be {rule}.")));
    }

    public void RequireElasticity(Parameter young, Parameter poisson)
    {
        Require("young", young, e => e > 0, "above 0");
        Require("poisson", poisson, nu => nu is > -1 and < 0.5, "above -1 and below 0.5 (0.49 is near enough undrained)");
        if (young.Values.Max() is > 0 and < 500 and var stiffest)
        {
            Warn("young", FormattableString.Invariant(
                $"young is {stiffest} kPa, softer than nearly any soil. If you meant MPa, write \"{stiffest} MPa\"."));
        }
    }

    public void Refuse(string key, string message) => problems.Add(new(key, message));

    public void Warn(string key, string message) => problems.Add(new(key, message, IsWarning: true));
}
