using System.Numerics;
using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests;

/// <summary>Assertions whose tolerance is a fraction of the expected value's size.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance) =>
        Assert.True(Math.Abs(actual - expected) <= tolerance * Math.Abs(expected), $"Expected {expected} within {tolerance} of itself, got {actual}.");

    public static void Equal(Complex expected, Complex actual, double tolerance) =>
        Assert.True((actual - expected).Magnitude <= tolerance * expected.Magnitude, $"Expected {expected} within {tolerance} of itself, got {actual}.");

    public static void Equal(Vec3 expected, Vec3 actual, double tolerance) =>
        Assert.True((actual - expected).Length <= tolerance * expected.Length, $"Expected {expected} within {tolerance} of itself, got {actual}, off by {actual - expected}.");

    /// <summary>Each entry against its own size.</summary>
    public static void Each(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] wanted = [.. expected], got = [.. actual];
        Assert.NotEmpty(wanted);
        Assert.True(
            wanted.Length == got.Length && wanted.Zip(got).All(pair => Math.Abs(pair.Second - pair.First) <= tolerance * Math.Abs(pair.First)),
            $"Expected [{string.Join(", ", wanted)}] within {tolerance} of each, got [{string.Join(", ", got)}].");
    }

    /// <summary>Every entry against the size of the largest.</summary>
    public static void Overall(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        double size = expected.Max(Math.Abs);
        foreach (var (index, wanted) in expected.Index())
        {
            if (!(Math.Abs(actual[index] - wanted) <= tolerance * size))
            {
                Assert.Fail($"Expected {wanted} at index {index} within {tolerance} of {size}, got {actual[index]}.");
            }
        }
    }
}
