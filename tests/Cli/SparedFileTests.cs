namespace FemLoess.Tests.Cli;

public sealed class SparedFileTests : Workbench
{
    private const string Readings = "time,a,b,c,d,e,f,rot_z,rot_y,rot_x\n0,90,90,90,90,60,60,0,-9999,0\n";

    private const string Model = """
        analysis = "plane-strain"
        mesh.size = 1
        region = [{ name = "soil", polygon = [[0, 0], [1, 0], [1, 2], [0, 2]] }]
        material.soil = { model = "elastic", young = 1e4, poisson = 0.3, unit_weight = 0 }
        stage = [{ name = "unload", type = "consolidation", duration = 0, pressure = { surface = -50 } }]

        [[cell]]
        name = "c"
        at = [0.5, 1]

        """;

    private const string Tests = """
        material.soil = { model = "elastic", young = 1e4, poisson = 0.3 }
        test = [{ name = "t", type = "triaxial", confining = 100, strain = 0.01, measured = { end = { q = 100 } } }]

        """;

    [Fact]
    public void A_loggers_file_does_not_replace_the_results_of_a_model_of_the_same_name()
    {
        Run(Model).Succeeds();
        string[] files = ResultFiles;

        Femloess("cell", Write("model.csv", Readings)).IsRefused("femloess: * would replace those of \"model.toml\"*");

        Assert.Equal(files, ResultFiles);
    }

    [Fact]
    public void A_run_does_not_replace_its_own_measurements()
    {
        const string measured = "stage,a\nunload,40\n";
        string table = Write("cell-c.csv", measured);

        Run(Model + "measured = \"cell-c.csv\"", "--out", PathOf("")).IsRefused("femloess: * replace \"cell-c.csv\"*");

        Assert.Equal(measured, File.ReadAllText(table));
    }

    [Theory]
    [InlineData("lab", "")]
    [InlineData("fit", "[fit]\nparameters = [\"young\"]")]
    public void Tests_do_not_replace_the_results_of_a_loggers_file_of_the_same_name(string command, string fit)
    {
        Femloess("cell", Write("model.csv", Readings)).Succeeds();

        Femloess(command, Write("model.toml", Tests + fit)).IsRefused("* would replace those of \"model.csv\"*");
    }

    [Fact]
    public void An_input_that_is_among_the_earlier_results_is_not_cleared_away()
    {
        string input = Write("01-dig-replay.toml", Tests);
        Write("summary.json", """{ "format": 1, "version": "", "input": "a.toml", "files": ["01-dig-replay.toml"] }""");

        Femloess("lab", input, "--out", PathOf("")).IsRefused("* would replace \"01-dig-replay.toml\"*");

        Assert.True(File.Exists(input));
    }

    [Theory]
    [InlineData("run", "summary.json")]
    [InlineData("run", "report.html")]
    [InlineData("run", "reactions.csv")]
    [InlineData("check", "section.html")]
    public void A_users_file_with_the_name_of_a_result_is_kept_with_one_warning(string command, string name)
    {
        const string mine = """{ "files": ["notes.txt"] }""";
        string[] args = [command, Write("model.toml", Model), "--out", PathOf("")];
        Write(name, mine);
        Write($"{name}.bak", "older");
        Write("notes.txt", "notes");

        Assert.Contains($"It is kept as {name}.2.bak.", Femloess(args).Succeeds().Error);
        Assert.DoesNotContain(".bak", Femloess(args).Succeeds().Error);

        string[] spared = [$"{name}.2.bak", $"{name}.bak", "notes.txt"];
        Assert.Equal([mine, "older", "notes"], spared.Select(file => File.ReadAllText(PathOf(file))));
    }

    [Fact]
    public void A_cell_in_saturated_ground_warns_that_it_misses_negative_pressure() =>
        Assert.Contains("saturated at a negative pore pressure", Run(Model).Succeeds().Error);

    [Fact]
    public void A_failed_tilt_sensor_is_marked()
    {
        Femloess("cell", Write("model.csv", Readings)).Succeeds();

        Assert.Contains("missing_tilt", ResultText("stress.csv"));
    }
}
