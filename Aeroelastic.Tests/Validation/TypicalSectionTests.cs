using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests.Validation;

public sealed class TypicalSectionTests
{
    // Hodges and Pierce's section with the exact Theodorsen function.
    private const double FlutterSpeed = 2.1839, FlutterFrequency = 0.6490, DivergenceSpeed = 2.8284;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    [Theory]
    [InlineData(FlutterMethod.Pk, 5e-4)]
    [InlineData(FlutterMethod.StateSpace, 1e-2)]
    public void FlutterMatchesHodgesAndPierce(FlutterMethod method, double tolerance)
    {
        var summary = TypicalSection.HodgesAndPierce.Model().Solve(Ask.Flutter(Ask.Strip, 0.2, 3.5) with { Method = method });
        Near.Equal(FlutterSpeed, summary.Flutter!.Speed, tolerance);
        Near.Equal(FlutterFrequency, Math.Tau * summary.Flutter.FrequencyHz, tolerance);
        Near.Equal(FlutterFrequency / FlutterSpeed, summary.Flutter.ReducedFrequency, 2 * tolerance);
        Near.Equal(DivergenceSpeed, summary.Divergence!.Speed, 1e-4);
    }

    [Fact]
    public void DivergenceMatchesHodgesAndPierce() => Near.Equal(DivergenceSpeed, TypicalSection.HodgesAndPierce.Model().Solve(Ask.Divergence(Ask.Strip))!.Speed, 1e-4);

    [Fact]
    public void ReferenceDeterminantMatchesHodgesAndPierce()
    {
        var (speed, frequencyHz) = Assert.Single(TypicalSection.HodgesAndPierce.NeutralPoints(3.5));
        Near.Each([FlutterSpeed, FlutterFrequency], [speed, Math.Tau * frequencyHz], 1e-4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CrossingsOfARandomSectionAreTheZerosOfTheFlutterDeterminant(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var section = new TypicalSection(Between(-0.6, 0.2), Between(-0.05, 0.35), 3 * Math.Pow(40, random.NextDouble()), Between(0.2, 0.5), Between(0.1, 1.4));
        double highest = 1.5 * Math.Sqrt(section.MassRatio);

        var exact = section.NeutralPoints(highest);
        var crossings = section.Model().Solve(Ask.Flutter(Ask.Strip, 0, highest)).Crossings;

        Assert.True(exact.Length == crossings.Count, $"{section}: expected {string.Join(", ", exact)}, got {string.Join(", ", crossings.Select(crossing => crossing.Speed))}.");
        foreach (var (wanted, crossing) in exact.Zip(crossings))
        {
            Near.Each([wanted.Speed, wanted.FrequencyHz], [crossing.Speed, crossing.FrequencyHz], 2e-3);
        }
    }
}
