namespace FemLoess.Tests.Support;

internal static class Needs
{
    public static void Gmsh() => Program("gmsh");

    public static void Gfortran() => Program("gfortran");

    public static void Mpirun() => Program("mpirun", "openmpi-bin");

    public static void Chromium() => Program("chromium");

    /// <summary>The path of our soil models as a native library.</summary>
    public static string UmatLibrary()
    {
        string extension = OperatingSystem.IsWindows() ? "dll" : OperatingSystem.IsMacOS() ? "dylib" : "so";
        string path = Repository.PathOf(Path.Combine("artifacts", "umat", $"femloess_umat.{extension}"));
        Require(File.Exists(path), "needs the library from dotnet publish umat");
        return path;
    }

    public static void Installed(bool found, string debianPackage) =>
        Require(found, $"needs the Debian package {debianPackage}");

    private static void Program(string name, string? debianPackage = null)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string program = OperatingSystem.IsWindows() ? $"{name}.exe" : name;
        Installed(folders.Any(folder => File.Exists(Path.Combine(folder, program))), debianPackage ?? name);
    }

    /// <summary>Skips a test whose optional dependency is missing. CI provides them all, so there it fails.</summary>
    private static void Require(bool found, string reason)
    {
        Assert.True(found || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(found, reason);
    }
}
