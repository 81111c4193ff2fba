using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace FemLoess.Lab;

/// <summary>What the data have to say of a parameter.</summary>
internal enum Verdict
{
    Determined,

    /// <summary>Its standard error is over half its size.</summary>
    Loose,

    /// <summary>Others can make up for a change in it.</summary>
    Confounded,
    OnBound,
    NoEffect,
}

/// <summary>
/// Standard errors from the linearised fit, (JᵀJ)⁻¹ JᵀΣJ (JᵀJ)⁻¹, and the parameters that the data leave open. Those on
/// a bound are taken as fixed.
/// </summary>
internal sealed class Uncertainty
{
    // Singular values of J with columns of unit length. Under the first, differences can't tell them from 0.
    private const double Singular = 1e-3, NearlySingular = 0.05;

    private readonly Verdict[] verdicts;
    private readonly double?[] errors;
    private readonly List<int[]> groups = [];

    public Uncertainty(IReadOnlyList<Unknown> unknowns, ILeastSquares function, Trial best, IReadOnlyList<Block> blocks)
    {
        double[][] slopes = function.Slopes(best);
        double[] lengths = [.. slopes.Select(column => Math.Sqrt(Products.Dot(column, column)))];
        verdicts = [.. lengths.Select((length, i) =>
            length == 0 ? Verdict.NoEffect
            : best.IsBlocked(function, i, 1) || best.IsBlocked(function, i, -1) ? Verdict.OnBound
            : Verdict.Determined)];
        errors = new double?[unknowns.Count];
        Correlations = new double?[unknowns.Count, unknowns.Count];
        var scatter = new Scatter(best.Residuals, blocks);
        Observations = scatter.Observations;
        int[] free = [.. Enumerable.Range(0, unknowns.Count).Where(i => verdicts[i] == Verdict.Determined)];
        if (free.Length == 0)
            return;

        double[][] columns = [.. free.Select(i => slopes[i].Select(slope => slope / lengths[i]).ToArray())];
        Evd<double> modes = Products.Normal(columns).Evd(Symmetricity.Symmetric);
        double[] singular = [.. modes.EigenValues.Select(value => Math.Sqrt(Math.Max(value.Real, 0)))];
        foreach (int mode in Enumerable.Range(0, free.Length).Where(mode => singular[mode] < Singular))
            Confound(Members(mode, least: 0.02));

        double spare = Observations - singular.Count(value => value >= Singular);
        IsShortOfData = spare < 1;
        if (!IsShortOfData)
        {
            Matrix<double> inverse = modes.EigenVectors
                * Matrix<double>.Build.DenseOfDiagonalArray([.. singular.Select(s => s < Singular ? 0 : 1 / (s * s))])
                * modes.EigenVectors.Transpose();
            Keep(Observations / spare * inverse * scatter.Through(columns, inverse) * inverse);
        }

        foreach (var (mode, _) in singular.Index().Where(value => value.Item is >= Singular and < NearlySingular))
        {
            int[] members = Members(mode, least: 0.25);
            if (members.Length > 1 && members.Any(i => !(Looseness(i) < 0.2)))
                Confound(members);
        }

        foreach (int i in free.Where(i => verdicts[i] == Verdict.Determined && Looseness(i) > 0.5))
            verdicts[i] = Verdict.Loose;

        int[] Members(int mode, double least) =>
            [.. free.Where((_, k) => Math.Abs(modes.EigenVectors[k, mode]) > least)];

        double? Looseness(int i) => errors[i] / unknowns[i].SizeAt(best.Position[i]);

        void Keep(Matrix<double> covariance)
        {
            (int Row, int Unknown)[] known = [.. free.Index().Where(at => verdicts[at.Item] == Verdict.Determined)];
            foreach (var (k, i) in known)
            {
                double error = Math.Sqrt(Math.Max(covariance[k, k], 0)) / lengths[i];
                errors[i] = error * unknowns[i].SlopeAt(best.Position[i]);
                foreach (var (l, j) in known)
                    Correlations[i, j] = covariance[k, l] / Math.Sqrt(covariance[k, k] * covariance[l, l]);
            }
        }
    }

    public IReadOnlyList<Verdict> Verdicts => verdicts;

    /// <summary>Null where there is none to give.</summary>
    public IReadOnlyList<double?> StandardErrors => errors;

    public double?[,] Correlations { get; }

    /// <summary>Sets of unknowns that the data can't tell apart.</summary>
    public IReadOnlyList<int[]> Groups => groups;

    /// <inheritdoc cref="Scatter.Observations"/>
    public double Observations { get; }

    /// <summary>Whether the parameters use up the observations, which leaves none to judge the scatter by.</summary>
    public bool IsShortOfData { get; }

    /// <summary>Sets that share a member become one.</summary>
    private void Confound(int[] members)
    {
        int[] all = [.. groups.Where(g => g.Intersect(members).Any()).SelectMany(g => g).Union(members).Order()];
        groups.RemoveAll(group => group.Intersect(members).Any());
        groups.Add(all);
        foreach (int member in all)
            verdicts[member] = Verdict.Confounded;
    }
}
