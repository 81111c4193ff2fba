namespace FemLoess.Tests.Support;

internal static class Needs
{
    public static void Gmsh()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string program = OperatingSystem.IsWindows() ? "gmsh.exe" : "gmsh";
        Installed(folders.Any(folder => File.Exists(Path.Combine(folder, program))), "gmsh");
    }

    /// <summary>Skips a test whose optional dependency is missing. CI installs them all, so there it fails.</summary>
    public static void Installed(bool found, string debianPackage)
    {
        string reason = $"needs the Debian package {debianPackage}";
        Assert.True(found || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(found, reason);
    }
}
