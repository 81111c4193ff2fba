using System.Text;
using System.Text.RegularExpressions;
using FemLoess.Cli;
using FemLoess.Tests.Support;

namespace FemLoess.Tests.Cli;

public sealed class NewTests : Workbench
{
    [Fact]
    public void Every_example_with_an_input_file_is_listed_and_comes_out_as_it_is_in_the_repository()
    {
        string list = Femloess("new").Succeeds().Output;

        string[] folders = Directory.GetDirectories(Repository.PathOf("examples"));
        foreach (string folder in folders.Where(folder => Directory.GetFiles(folder, "*.toml").Length > 0))
        {
            string name = Path.GetFileName(folder);
            Assert.Contains(name, list);
            Assert.Contains("\n  femloess ", Femloess("new", name, "--out", PathOf(name)).Succeeds().Output);
            Assert.All(Directory.GetFiles(folder).Where(file => Path.GetFileName(file) != "README.md"), file =>
            {
                byte[] copy = File.ReadAllBytes(Path.Combine(PathOf(name), Path.GetFileName(file)));
                int start = Regex.Match(Encoding.UTF8.GetString(copy), @"^#:schema \S+\s+").Length;
                Assert.Equal(File.ReadAllBytes(file), copy[start..]);
            });
        }

        Assert.DoesNotContain(Example.All.SelectMany(example => example.Files), file => file.Contains("results"));
    }

    [Theory]
    [InlineData("plane-strain", "specimen.toml", "model")]
    [InlineData("plane-strain", "tests.toml", "lab")]
    [InlineData("fit-synthetic", "fit.toml", "fit")]
    public void A_copy_begins_by_naming_the_schema_beside_it(string example, string file, string kind)
    {
        Femloess("new", example, "--out", PathOf("mine")).Succeeds();

        Assert.Equal([$"#:schema ./{kind}.schema.json", ""], File.ReadAllLines(PathOf($"mine/{file}"))[..2]);
        Assert.Equal(Femloess("schema", kind).Output, File.ReadAllText(PathOf($"mine/{kind}.schema.json")));
    }

    [Fact]
    public void A_copys_page_names_only_files_that_are_beside_it() => Assert.All(Example.All, example =>
    {
        Femloess("new", example.Name, "--out", PathOf(example.Name)).Succeeds();

        string page = File.ReadAllText(PathOf($"{example.Name}/README.md"));
        var named = Regex.Matches(page, @"\]\((?!http|#)([^)]+)\)|(?m)^(?:femloess \w+|python3) (\S+)")
            .Select(match => match.Groups[1].Value + match.Groups[2].Value).ToList();
        Assert.NotEmpty(named);
        Assert.All(named, file => Assert.True(File.Exists(PathOf($"{example.Name}/{file}")), file));
    });

    [Fact]
    public void A_copy_finds_its_own_tables()
    {
        Femloess("new", "Fit-Synthetic", "--out", PathOf("mine")).Succeeds();

        Femloess("check", PathOf("mine/fit.toml")).Succeeds();
    }

    [Fact]
    public void Nothing_is_overwritten()
    {
        string mine = Write("loess-cut.toml", "# mine");

        Femloess("new", "loess-cut", "--out", Path.GetDirectoryName(mine)!).IsRefused(
            "femloess new: * is already there*");

        Assert.Equal([mine], Directory.GetFiles(Path.GetDirectoryName(mine)!));
    }

    [Fact]
    public void A_slip_gets_the_likely_name() =>
        Femloess("new", "loes-cut").IsRefused(
            "femloess new: there is no example \"loes-cut\". Did you mean \"loess-cut\"?");
}
