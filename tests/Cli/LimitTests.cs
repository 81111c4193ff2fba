using System.Text;
using FemLoess.Tests.Meshes;

namespace FemLoess.Tests.Cli;

/// <summary>Each refusal comes before anything large is allocated.</summary>
public sealed class LimitTests : Workbench
{
    private const long Little = 8 << 20;

    [Theory]
    [InlineData("mesh.size=1e-4", "*has size 0.0001, * the limit is 2,000,000. *")]
    [InlineData("mesh.size=1e-300", "*has size 1E-300, * the limit is 2,000,000. *")]
    [InlineData("region.cover.size=1e-4", "*region \"cover\" has size 0.0001, * the limit is 2,000,000. *")]
    [InlineData("boundary=[{name='a',points=[[0,1],[4,1]],size=1e-5}]", "*boundary \"a\" has size * 2,000,000. *")]
    [InlineData("boundary=[{name='a',points=[[1,1]],size=1e-12}]", "*boundary \"a\" has size 1E-12. Use 1E-05 or *")]
    public void An_absurd_size_is_refused(string option, string error) =>
        Cheaply(() => Check(Samples.Column, "--set", option)).IsRefused(error);

    [Theory]
    [InlineData("size = 0.01\nextrude = 10")]
    [InlineData("size = 2\nextrude = 1e300")]
    public void An_absurd_extrusion_is_refused_before_its_section_is_meshed(string keys) =>
        Cheaply(() => Check(Samples.Column.With("plane-strain", "3d", "size = 2", keys, "[2, 8]", "[2, 1, 8]")))
            .IsRefused("model.toml:4:1: extruding about * would pass the limit of 2,000,000 elements. *");

    [Theory]
    [InlineData("[[stage]]\n", 10_001)]
    [InlineData("[[stage]]\nname = 'a'\nrepeat = 5000\ncycle = [{}]\n", 100)]
    public void Too_many_stages_are_refused_however_they_come(string stage, int count) =>
        Check(Samples.Column + "\n" + string.Concat(Enumerable.Repeat(stage, count)))
            .IsRefused("model.toml:*: this passes the limit of 10,000 stages. *");

    [Fact]
    public void Too_many_tests_are_refused_although_each_series_is_short_enough()
    {
        string series = $"[[test]]\nfor_each = {{ a = [{string.Join(',', Enumerable.Range(0, 2000))}] }}\n";

        Check(string.Concat(Enumerable.Repeat(series, 6))).IsRefused("model.toml:11:1: * limit of 10,000 tests. *");
    }

    [Theory]
    [InlineData("check", "model.toml", (16L << 20) + 1, "model.toml: this file is over the limit of 16 MB. *")]
    [InlineData("mesh", "a.msh", (2L << 30) + 1, "a.msh: the file is over the limit of 2 GB. *")]
    [InlineData("mesh", "a.msh", 1L << 26, "a.msh: this is not a Gmsh mesh*")]
    public void A_huge_file_is_refused_unread(string command, string name, long length, string error)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows() && length > 1 << 30, "needs a file system that leaves holes");
        using (FileStream file = File.Create(PathOf(name)))
            file.SetLength(length);

        Cheaply(() => Femloess(command, PathOf(name))).IsRefused(error);
    }

    [Theory]
    [MemberData(nameof(MeshFiles.Formats), MemberType = typeof(MeshFiles))]
    public void A_mesh_that_lies_about_its_nodes_is_refused(string format)
    {
        Refuse(2_000_000_000, padding: 0, "*promises 2000000000 nodes but is too short*");
        Refuse(20_000_001, padding: 21_000_000, "*has 20,000,001 nodes; the limit is 20,000,000. *");
        Refuse(19_000_000, padding: 21_000_000, "*promises 19000000 nodes but is too short*");
        Refuse(100_000, padding: 21_000_000, "a.msh*");

        void Refuse(int nodes, int padding, string error)
        {
            using (FileStream file = File.Create(PathOf("a.msh")))
            {
                file.Write(MeshFiles.Rectangle(format, promisedNodes: nodes));
                file.Write("\n$Comments\n"u8);
                file.Seek(padding, SeekOrigin.Current);
                file.Write("\n$EndComments\n"u8);
            }

            Reply reply = Cheaply(() => Femloess("mesh", PathOf("a.msh")));
            (reply with { Error = reply.Error.Split('\n')[0] }).IsRefused(error);
        }
    }

    [Theory, InlineData("utf-8"), InlineData("utf-16")]
    public void A_large_mesh_that_is_cut_short_is_refused_unread(string encoding)
    {
        var nodes = Enumerable.Range(1, 200_000).Select(i => $"{i} {i} 0 0\n");
        string text = $"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n200000\n{string.Concat(nodes)}$EndNodes\n";
        foreach (string cut in new[] { text[..^100], text + "$Elements\n9\n1 2 2 1" })
        {
            File.WriteAllText(PathOf("a.msh"), cut, Encoding.GetEncoding(encoding));
            Cheaply(() => Femloess("mesh", PathOf("a.msh"))).IsRefused("a.msh: the file is cut short*");
        }
    }

    [Fact]
    public void Keys_and_brackets_nest_to_the_limit_and_no_further()
    {
        static string Brackets(int depth) => $"a = {new string('[', depth)}{new string(']', depth)}";
        static string Dots(int count) => string.Join('.', Enumerable.Repeat("a", count + 1));

        Check(Samples.Column + Brackets(63)).IsRefused("*unknown key \"a\"*");
        Check(Samples.Column + Brackets(64)).IsRefused("*nest too deeply. The limit is 63*");
        Check(Samples.Column + $"{Dots(63)} = 1").IsRefused("*unknown key \"a\"*");
        Check(Samples.Column + $"{Dots(64)} = 1").IsRefused("*nests too deeply. The limit is 63*");
        Check(Samples.Column + $"[{Dots(5000)}]").IsRefused("*nests too deeply*");
        Check(Samples.Column, "--set", $"{Dots(5000)}=1").IsRefused("*nests too deeply*");
    }

    [Fact]
    public void A_file_that_is_wrong_throughout_is_not_read_to_its_end()
    {
        Reply reply = Check(string.Concat(Enumerable.Repeat("1, 2, 3\n", 100_000)));

        Assert.EndsWith("... and 950 more. Mend these first.\n", reply.Error);
    }

    [Fact]
    public void A_long_text_that_is_never_closed_is_refused() =>
        Check(Samples.Column + "a = \"" + string.Concat(Enumerable.Repeat("\\\"", 100_000)))
            .IsRefused("model.toml:33:*");

    private Reply Cheaply(Func<Reply> refuse)
    {
        // The first command of a process also fills caches.
        Femloess("check", Write("first.toml", Samples.Block));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Reply reply = refuse();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Little);
        return reply;
    }
}
