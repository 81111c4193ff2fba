namespace FemLoess.Tests.Cli;

/// <summary>Small inputs. Tests name their lines by number, so add to their ends only.</summary>
internal static class Samples
{
    /// <summary>The constrained modulus of <see cref="Column"/>, E (1 − ν)/((1 + ν)(1 − 2ν)), in kPa.</summary>
    public const double ColumnModulus = 20_000 * 0.7 / (1.3 * 0.4);

    /// <summary>Ground 4 m wide and 8 m deep between rollers, from which 2 m of cover is dug.</summary>
    public const string Column = """
        analysis = "plane-strain"

        [mesh]
        size = 2

        [[region]]
        name = "ground"
        polygon = [[0, 0], [4, 0], [4, 8], [0, 8]]

        [[region]]
        name = "cover"
        polygon = [[0, 8], [4, 8], [4, 10], [0, 10]]

        [material.soil]
        model = "mohr-coulomb"
        unit_weight = 20
        young = 20000
        poisson = 0.3
        cohesion = 50
        friction = 30

        [[stage]]
        name = "initial"
        type = "k0"

        [[stage]]
        name = "dig"
        remove = ["cover"]

        [[probe]]
        name = "floor"
        at = [2, 8]

        """;

    /// <summary>A weightless block of clay, pressed with 100 kPa and free at its side. It bears 2c = 150 kPa.</summary>
    public const string Block = """
        analysis = "plane-strain"
        supports = "none"
        mesh.size = 1
        region = [{ name = "block", polygon = [[0, 0], [1, 0], [1, 1], [0, 1]] }]

        [material.clay]
        model = "mohr-coulomb"
        unit_weight = 0
        young = "20 MPa"
        poisson = 0.3
        cohesion = 75
        friction = 0

        [[stage]]
        name = "load"
        pressure = { surface = 100 }
        displacement = { bottom = { y = 0 }, left = { x = 0 } }

        [[stage]]
        name = "safety"
        type = "safety"

        """;

    /// <summary>A rectangle 3 m wide and 2 m high, as a quadrilateral and two triangles.</summary>
    public const string MeshText = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        1 1 "base"
        2 2 "黄土"
        $EndPhysicalNames
        $Nodes
        6
        1 0 0 0
        2 1 0 0
        3 3 0 0
        4 3 2 0
        5 1 2 0
        6 0 2 0
        $EndNodes
        $Elements
        5
        1 1 2 1 1 1 2
        2 1 2 1 1 2 3
        3 3 2 2 1 1 2 5 6
        4 2 2 7 2 2 3 4
        5 2 2 7 2 2 4 5
        $EndElements

        """;

    /// <summary>The ground of <see cref="MeshText"/> under its own weight.</summary>
    public const string OnMesh = """
        analysis = "plane-strain"

        [mesh]
        file = "ground.msh"

        [material.soil]
        model = "elastic"
        regions = ["黄土", 7]
        unit_weight = 20
        young = 20000
        poisson = 0.3

        [[stage]]
        name = "weight"

        """;

    /// <summary>The text with each pair's first string, which must occur in it, replaced by the second.</summary>
    public static string With(this string text, params string[] pairs) => pairs.Chunk(2).Aggregate(text, (so, pair) =>
    {
        Assert.Contains(pair[0], so);
        return so.Replace(pair[0], pair[1]);
    });
}
