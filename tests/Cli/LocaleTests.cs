using System.Diagnostics;
using System.Text.RegularExpressions;
using FemLoess.Tests.Support;

namespace FemLoess.Tests.Cli;

public sealed class LocaleTests : Workbench
{
    [Theory, InlineData("de_DE.UTF-8"), InlineData("tr_TR.ISO-8859-9")]
    public void The_program_writes_the_same_bytes_in_any_locale(string locale)
    {
        string model = Samples.Column.With("\"dig\"", "\"DIG 黄土\"", "unit_weight", "UNIT_WEIGHT");
        string screen = Run(model, "--threads", "1").Succeeds().Output;
        string[] expected = Everything(screen);

        ProcessStartInfo start = OwnProcess.Femloess("run", "model.toml", "--threads", "1");
        start.WorkingDirectory = PathOf("");
        start.StandardOutputEncoding = System.Text.Encoding.UTF8;
        start.Environment["LC_ALL"] = locale;

        // Where ICU is installed, this variable brings the locale's real rules into force.
        if (OperatingSystem.IsLinux() && Directory.GetDirectories("/usr/lib", "*-linux-gnu")
                .Any(folder => Directory.GetFiles(folder, "libicuuc.so.*").Length > 0))
        {
            start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "false";
        }

        screen = OwnProcess.Finish(start).Succeeds().Output.ReplaceLineEndings("\n");

        Assert.Equal(expected, Everything(screen));
    }

    private string[] Everything(string screen) =>
    [
        .. ResultFiles.Select(ResultText).Append(screen).Concat(ResultFiles)
            .Select(text => Regex.Replace(text, @"""seconds"": [\d.E-]+|(?m) +\d+\.\d$", "")),
    ];
}
