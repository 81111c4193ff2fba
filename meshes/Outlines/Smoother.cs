using static FemLoess.Meshes.Triangulation;

namespace FemLoess.Meshes;

/// <summary>Moves the vertices that are on no line so that their triangles come nearer to equilateral.</summary>
internal static class Smoother
{
    /// <summary>A move may lessen the smallest angle around a vertex, but not to below 35°.</summary>
    private static readonly double GoodSine = Math.Sin(double.DegreesToRadians(35));

    public static void Smooth(Triangulation triangles, int drawnVertices, int sweeps)
    {
        IEnumerable<int> added = Enumerable.Range(0, triangles.Points.Count).Skip(drawnVertices + OuterVertices);
        int[] free = [.. added.Where(vertex => IsFree(triangles, vertex))];
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            foreach (int vertex in free)
                Move(triangles, vertex);
            triangles.RestoreDelaunay();
        }
    }

    private static bool IsFree(Triangulation triangles, int vertex)
    {
        foreach (int spoke in triangles.Around(vertex))
        {
            if (triangles.IsFixed(spoke))
                return false;
        }
        return true;
    }

    /// <summary>To the mean of its neighbours, which keeps the grading better than weighting by area does.</summary>
    private static void Move(Triangulation triangles, int vertex)
    {
        Vec3 start = triangles.Points[vertex], pull = default;
        int neighbours = 0;
        foreach (int spoke in triangles.Around(vertex))
        {
            pull += triangles.Points[triangles.To(spoke)] - start;
            neighbours++;
        }

        Vec3 target = start + pull / neighbours;
        double quality = LeastSine(triangles, vertex, target);
        if (quality >= GoodSine || quality > LeastSine(triangles, vertex, start))
            triangles.Points[vertex] = target;
    }

    private static double LeastSine(Triangulation triangles, int vertex, Vec3 position)
    {
        double least = 1;
        foreach (int spoke in triangles.Around(vertex))
        {
            (Vec3 a, Vec3 b, _) = triangles.Corners(Next(spoke));
            least = Math.Min(least, Plane.LeastSine(position, a, b));
        }
        return least;
    }
}
