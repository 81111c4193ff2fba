using FemLoess.Materials;
using FemLoess.Solver;

namespace FemLoess.Cli;

/// <summary>Reads the <c>[material.NAME]</c> tables.</summary>
internal static class MaterialReader
{
    private const string Header = "[material.NAME]";

    /// <summary>
    /// Stands in for a model that is not known, so that the rest can be checked. No check objects to it.
    /// </summary>
    private static readonly SoilModel StandIn =
        new MohrCoulomb { Young = 1e5, Poisson = 0.3, Cohesion = 10, Friction = 30 };

    public static IEnumerable<KeyHome> Homes =>
        [new($"under {Header}", table => Read(table, "", StandIn)), .. SoilReaders.Homes];

    public static Material[] ReadAll(TableReader file)
    {
        if (file.Required("material", $"Add one under {Header}.") is not { } materials)
            return [];
        if (materials.Node is ListNode || materials.Node.Child("model") is TextNode)
        {
            materials.Refuse("a material has its name in its header. Write it like [material.clay].");
            return [];
        }

        return materials.Section(Header, table => table.Entries().Select(entry => entry.Value.Section(
            $"[material.{entry.Name}]", keys => Read(keys, entry.Name, SoilReaders.Read(keys) ?? StandIn))).ToArray());
    }

    private static Material Read(TableReader table, string name, SoilModel soil) => new()
    {
        Name = name,
        Soil = soil,
        Regions = table.Optional("regions")?.Names(),
        UnitWeight = table.Required("unit_weight", "Give it in kN/m3, or 0 for weightless ground.")
            ?.Number(Quantity.UnitWeight) ?? double.NaN,
        SaturatedUnitWeight = table.Optional("saturated_unit_weight")?.Number(Quantity.UnitWeight),
        K0 = table.Optional("k0")?.Number(Quantity.Ratio),
        AirEntry = table.Optional("air_entry")?.Number(Quantity.Stress) ?? 0,
    };
}
