namespace FemLoess.Tests.Support;

internal static class Needs
{
    /// <summary>Skips a test whose optional dependency is missing. CI installs them all, so there it fails.</summary>
    public static void Installed(bool found, string debianPackage)
    {
        string reason = $"needs the Debian package {debianPackage}";
        Assert.True(found || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(found, reason);
    }
}
