using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Coupling;

/// <summary>Inputs that must agree with one another, on a flexible wing.</summary>
public sealed class SignTests
{
    private static readonly AssemblyModel Wing = Wings.Goland();

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void OppositeControlsGiveOppositeIncrements(string theory)
    {
        double[] Answers(double flapDeg) => Outputs(Wings.Cranked.Solve(Ask.Deflected(theory, flapDeg)));
        double[] neutral = Answers(0), down = [.. Answers(4).Zip(neutral, (value, start) => value - start)];
        Near.Each(down, neutral.Zip(Answers(-4), (start, value) => start - value), 1e-8);
        Assert.True(down[0] > 0 && down[1] < 0, "A trailing edge that goes down lifts, and pitches the nose down.");
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void TwistEqualsIncidence(string theory) =>
        Near.Each(Outputs(Wing.Solve(Ask.Steady(theory, 2))), Outputs(Wing.WithEachStation(station => station with { TwistDeg = 2 }).Solve(Ask.Steady(theory))), 1e-8);

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void AllMovingControlEqualsIncidence(string theory)
    {
        var allMoving = Wing.WithEachSurface(surface => surface with { Controls = [new() { Name = "flap", ChordFraction = 1 }] });
        Near.Each(Outputs(Wing.Solve(Ask.Steady(theory, 2))), Outputs(allMoving.Solve(Ask.Deflected(theory, 2))), 1e-8);
    }

    [Theory]
    [InlineData(Ask.Strip, "flap")]
    [InlineData(Ask.Strip, "gust")]
    [InlineData(Ask.Strip, "pitch")]
    [InlineData(Ask.Lattice, "flap")]
    [InlineData(Ask.Lattice, "gust")]
    [InlineData(Ask.Lattice, "pitch")]
    public void ResponseAtZeroFrequencyEqualsLinearStatics(string theory, string input)
    {
        var wing = Wings.Cranked.Flat();
        var steady = wing.Solve(input == "flap" ? Ask.Deflected(theory, 1) : Ask.Steady(theory, input == "pitch" ? 1 : 1 / (Ask.Speed * Ask.Degree)));
        var response = wing.Solve(Ask.Harmonic(theory, Ask.Input(input), 0));

        // A pitch input carries the probes with it, while model axes pitch with an angle of attack.
        double carried = input == "pitch" ? -Ask.Degree * wing.Probes["tip"].X : 0;
        Near.Equal(steady.LiftCoefficient, response.LiftCoefficient, 1e-3);
        Near.Equal(steady.MomentCoefficient, response.MomentCoefficient, 1e-3);
        Near.Equal(steady.Probes["tip"].Displacement.Z, response.Probes["tip"].Displacement[2] - carried, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void SupportCarriesTheWholeAirLoad(string theory)
    {
        const double Area = 10, Chord = 2;
        var result = (Wings.Cranked with { Reference = new() { Area = Area, Chord = Chord } }).Run(Ask.Steady(theory, 2));
        var summary = (StaticSummary)result.Summary;
        Near.Equal(-Ask.Pressure * Area * summary.LiftCoefficient, Assert.Single(result.Tables["reactions"].Numbers("forceZ")), 1e-8);
        Near.Equal(-Ask.Pressure * Area * Chord * summary.MomentCoefficient, Assert.Single(result.Tables["reactions"].Numbers("momentY")), 1e-8);
    }

    private static double[] Outputs(StaticSummary summary) =>
        [summary.LiftCoefficient, summary.MomentCoefficient, summary.Probes["tip"].Displacement.Z, summary.Probes["tip"].RotationDeg.Y];
}
