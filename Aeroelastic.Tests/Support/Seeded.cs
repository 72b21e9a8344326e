using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests;

/// <summary>Random values spread evenly about zero.</summary>
internal static class Seeded
{
    public static double Within(this Random random, double size) => size * (2 * random.NextDouble() - 1);

    public static double[] Within(this Random random, double size, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Within(size))];

    public static Vec3 Vector(this Random random, double size) => new(random.Within(size), random.Within(size), random.Within(size));
}
