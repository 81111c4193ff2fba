namespace FemLoess.Materials;

/// <summary>An increment that must be told one of its own results before it can be integrated.</summary>
internal interface IFeedback
{
    /// <summary>The result that comes out if <paramref name="guess"/> goes in.</summary>
    double Answer(double guess);
}

internal static class FixedPoint
{
    private const int MostIterations = 200;

    /// <summary>
    /// The guess that is its own answer, by secants. It is the last one tried, or NaN if there is none.
    /// </summary>
    public static double Find<T>(ref T feedback, RootSearch search, double tolerance)
        where T : IFeedback, allows ref struct
    {
        double lastGuess = 0, lastGap = 0;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double guess = search.At, gap = guess - feedback.Answer(guess);
            if (Math.Abs(gap) <= tolerance || search.RestsOnBound(gap))
                return guess;
            if (double.IsNaN(gap) || search.IsExhausted)
                break;

            search.Step(gap, iteration == 0 ? 1 : (gap - lastGap) / (guess - lastGuess));
            (lastGuess, lastGap) = (guess, gap);
        }

        return double.NaN;
    }
}
