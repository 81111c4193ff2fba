namespace FemLoess.Solver;
internal static class Knobs
{
    public static double Get(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;
    public static readonly int Verbose = (int)Get("V", 0);
    public static void Log(int level, string s) { if (Verbose >= level) Console.Error.WriteLine(s); }
}
