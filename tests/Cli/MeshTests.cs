using System.Text.Json.Nodes;
using FemLoess.Tests.Support;

namespace FemLoess.Tests.Cli;

public sealed class MeshTests : Workbench
{
    private const string Script = """
        Point(1) = {0, 0, 0, 9}; Point(2) = {3, 0, 0, 9}; Point(3) = {3, 2, 0, 9}; Point(4) = {0, 2, 0, 9};
        Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
        Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
        Physical Surface("ground") = {1};

        """;

    private readonly string meshPath;

    public MeshTests() => meshPath = Write("ground.msh", Samples.MeshText);

    [Fact]
    public void A_mesh_may_spell_an_accent_as_two_characters_and_the_model_as_one()
    {
        Write("ground.msh", Samples.MeshText.With("黄土", "Lo\u0308ss"));

        Check(Samples.OnMesh.With("黄土", "L\u00F6ss")).Succeeds();
    }

    [Fact]
    public void Json_describes_the_file_as_it_is()
    {
        JsonNode json = JsonNode.Parse(Femloess("mesh", meshPath, "--json", "--out", Results).Succeeds().Output)!;

        Assert.Equal((6, 3, 2), ((int)json["nodes"]!, (int)json["elements"]!, (int)json["dimension"]!));
        Assert.Equal((1, 2), ((int)json["element_types"]!["quad4"]!, (int)json["element_types"]!["tri3"]!));
        Assert.Equal(6, (double)json["measure"]!, 1e-12);
        Assert.Equal(["黄土", "7"], json["regions"]!.AsArray().GetValues<string>());
        Assert.Equal(["base"], json["boundaries"]!.AsArray().GetValues<string>());
        Assert.False(Directory.Exists(Results));
    }

    [Fact]
    public void The_table_lines_up_with_Chinese_names() => Assert.Contains(
        """
        Region  Elements  Area [m2]
        ------  --------  ---------
        黄土           1          2
        7              2          4
        """,
        Femloess("mesh", meshPath).Succeeds().Output);

    [Theory]
    [InlineData(1, "quad4", "tri3")]
    [InlineData(2, "quad8", "tri6")]
    public void A_model_gets_the_order_that_it_asks_for(int order, params string[] shapes)
    {
        var mesh = Load(Samples.OnMesh, order == 1 ? ["mesh.order=1"] : []).Model.Mesh;

        Assert.Equal(shapes, mesh.Cells.Select(cell => cell.Shape.Name).Distinct());
    }

    [Fact]
    public void A_section_from_a_file_can_be_extruded()
    {
        Run(Samples.OnMesh.With("plane-strain", "3d", "[mesh]", "[mesh]\nextrude = 5\nsize = 2.5")).Succeeds();

        Assert.Equal(2 * 3, Reported("mesh.elements"));
        Assert.Equal(20 * 6 * 5, Reported("stages.0.reactions.bottom.z"), 1e-6);
        Assert.Contains("bottom_z [kN]", ResultRows("reactions.csv")[0].Keys);
    }

    [Fact]
    public void A_path_written_on_Windows_is_found() =>
        Assert.Equal(6, Load(Samples.OnMesh.With("\"ground.msh\"", @"'.\ground.msh'")).Model.Mesh.Measure, 1e-12);

    [Theory]
    [InlineData("ground.msh", "gruond.msh", "4:1: there is no file \"gruond.msh\". Did you mean \"ground.msh\"?")]
    [InlineData("[mesh]", "[mesh]\nsize = 1", "4:1: size has no effect on a .msh file. *")]
    [InlineData("file", "fille", "4:1: unknown key \"fille\" in [mesh]. Did you mean \"file\"?")]
    [InlineData("[[stage]]", "[[boundary]]\n[[stage]]", "13:1: [[boundary]] is for outlines. *")]
    [InlineData("regions = [\"黄土\", 7]", "region = [7]", "8:1: *\"region\"* Did you mean \"regions\"?")]
    public void A_fault_in_naming_the_mesh_points_into_the_model(string right, string wrong, string error) =>
        Check(Samples.OnMesh.With(right, wrong)).IsRefused($"model.toml:{error}");

    [Fact]
    public void A_fault_in_the_mesh_file_points_into_it_and_values_are_still_checked()
    {
        Write("ground.msh", Samples.MeshText.With("4 3 2 0", "4 3 two 0"));

        Check(Samples.OnMesh.With("0.3", "0.7")).IsRefused("ground.msh:14:*", "model.toml:11:1: poisson is 0.7*");
        Femloess("mesh", meshPath).IsRefused("ground.msh:14:*");
    }

    [Fact]
    public void An_outline_that_crosses_itself_points_at_its_polygon() =>
        Check(Samples.Column.With("[4, 8], [4, 10]", "[4, 10], [4, 8]")).IsRefused("model.toml:12:*\"cover\"*cross*");

    [Fact]
    public void An_absurd_size_is_refused() =>
        Check(Samples.Column.With("size = 2", "size = \"0.2 mm\"")).IsRefused("model.toml:*size 0.0002*");

    [Fact]
    public void A_named_boundary_carries_its_load()
    {
        Run(Samples.Column.With("remove = [\"cover\"]", "pressure = { strip = 10 }") + """
            [[boundary]]
            name = "strip"
            points = [[0, 10], [1.5, 10]]
            size = 0.5
            """).Succeeds();

        Assert.Equal(20 * 40 + 10 * 1.5, Reported("stages.1.reactions.bottom.y"), 1e-6);
    }

    [Fact]
    public void A_script_is_meshed_by_Gmsh_at_the_size_that_the_model_asks_for()
    {
        Needs.Gmsh();
        string script = Write("ground.geo", Script);

        var mesh = Load(Samples.OnMesh.With(".msh", ".geo", "\"黄土\", 7", "\"ground\""), "mesh.size=0.5").Model.Mesh;

        Assert.Equal(6, mesh.Measure, 1e-12);
        Assert.True(mesh.Cells.Length > 6 / (0.5 * 0.5));
        Assert.Contains("Area [m2]: 6\n", Femloess("mesh", script).Succeeds().Output);
    }

    [Fact]
    public void A_mesh_and_a_model_are_not_taken_for_each_other()
    {
        Femloess("run", meshPath).IsRefused("ground.msh: this is a mesh, not a model. *");
        Femloess("mesh", Write("model.toml", Samples.OnMesh)).IsRefused("model.toml: this is a model, not a mesh. *");
    }
}
