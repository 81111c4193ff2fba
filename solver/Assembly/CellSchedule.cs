using System.Numerics;

namespace FemLoess.Solver;

/// <summary>
/// Cells in blocks, and blocks in rounds within which no two share a node. Threads then add to the same vector and
/// matrix without locks, and always in the same order: the bits don't depend on how many there are.
/// </summary>
internal sealed class CellSchedule
{
    private const int NodesInABlock = 512;

    private readonly List<List<int>> rounds = [];

    public CellSchedule(Ground ground)
    {
        var cells = ground.Site.Mesh.Cells;
        Blocks = [.. ground.Cells.Chunk(NodesInABlock / cells[ground.Cells[0]].Nodes.Length)];
        var roundsAtNode = new BigInteger[ground.Site.Mesh.Nodes.Length];
        foreach (var (index, block) in Blocks.Index())
        {
            int[] nodes = [.. block.SelectMany(cell => cells[cell].Nodes)];
            BigInteger taken = nodes.Aggregate(BigInteger.Zero, (mask, node) => mask | roundsAtNode[node]);
            int round = (int)BigInteger.TrailingZeroCount(~taken);
            if (round == rounds.Count)
                rounds.Add([]);
            rounds[round].Add(index);
            foreach (int node in nodes)
                roundsAtNode[node] |= BigInteger.One << round;
        }
    }

    public int[][] Blocks { get; }

    /// <summary>Calls visit(worker, block) once for every block.</summary>
    public void Run(int workers, Action<int, int> visit)
    {
        foreach (List<int> round in rounds)
        {
            int next = -1;
            if (workers == 1 || round.Count == 1)
                Work(0);
            else
                Parallel.For(0, Math.Min(workers, round.Count), Work);

            void Work(int worker)
            {
                for (int i = Interlocked.Increment(ref next); i < round.Count; i = Interlocked.Increment(ref next))
                    visit(worker, round[i]);
            }
        }
    }
}
