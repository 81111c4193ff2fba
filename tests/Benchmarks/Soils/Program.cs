using FemLoess.Benchmarks.Soils;
using FemLoess.Materials;

// Prints a Markdown table of updates per second of CPU time, on one thread. Arguments choose soils by name.
(string Name, SymTensor Strain, double? Factor)[] increments =
[
    ("elastic", -1e-6 * Workload.Shear, null),
    ("plastic 0.01 %", 1e-4 * Workload.Shear, null),
    ("plastic 1 %", 1e-2 * Workload.Shear, null),
    ("safety 1 %", 1e-2 * Workload.Shear, 1.5),
];
if (args.FirstOrDefault(name => !Samples.All.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no soil \"{unknown}\". Choose from {string.Join(", ", Samples.All.Keys)}.");
    return 2;
}

Console.WriteLine("| Soil | Increment | Updates per second | With the tangent |");
Console.WriteLine("|---|---|---|---|");
foreach (string name in args.Length > 0 ? args : [.. Samples.All.Keys])
{
    SoilModel soil = Samples.All[name];
    foreach (var (kind, strain, factor) in increments.Take(soil.CanFail ? increments.Length : 1))
    {
        var work = new Workload(soil, strain, factor);
        if (work.Status != (kind == "elastic" ? UpdateStatus.Elastic : UpdateStatus.Plastic))
            throw new InvalidOperationException($"The {kind} increment of {name} came out as {work.Status}.");
        Console.WriteLine($"| {name} | {kind} | {work.Rate(tangent: false):N0} | {work.Rate(tangent: true):N0} |");
    }
}

return 0;
