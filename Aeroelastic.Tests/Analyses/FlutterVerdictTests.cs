using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Analyses;

/// <summary>What is and is not called flutter.</summary>
public sealed class FlutterVerdictTests
{
    [Theory]
    [InlineData(6, 41)]
    [InlineData(6, 2)]
    [InlineData(5.72, 2)]
    public void HumpModeHasAnOnsetAndAnOffset(double massRatio, int points)
    {
        var section = new TypicalSection(-0.6, 0.1, massRatio, 0.25, 0.9);
        var summary = section.Model().Solve(Ask.Flutter(Ask.Strip, 0.5, 12) with { Points = points });
        Assert.Equal([CrossingKind.Onset, CrossingKind.Offset], summary.Crossings.Select(crossing => crossing.Kind));
        Near.Each(section.NeutralPoints(12).Select(point => point.Speed), summary.Crossings.Select(crossing => crossing.Speed), 5e-3);
        Assert.Equal(summary.Crossings[0].Speed, summary.Flutter!.Speed);
    }

    [Theory]
    [InlineData(FlutterMethod.Pk)]
    [InlineData(FlutterMethod.StateSpace)]
    public void NeutralChordwiseModeIsNotFlutter(FlutterMethod method)
    {
        var summary = Wings.Goland(Wings.GolandSection with { ChordStiffness = 2e6 }).Solve(Ask.Flutter(Ask.Strip, 0, 200) with { Method = method });
        Assert.Equal("first chordwise bending", summary.ModeNames[0]);
        Assert.False(summary.UnstableAtStart);
        Near.Equal(Wings.GolandFlutterSpeed, Assert.Single(summary.Crossings).Speed, 0.01);
    }

    [Theory]
    [InlineData(2, FlutterMethod.Pk)]
    [InlineData(4, FlutterMethod.Pk)]
    [InlineData(4, FlutterMethod.StateSpace)]
    public void UnderResolvedModesAreNotFlutter(int chordwise, FlutterMethod method)
    {
        var result = Wings.Goland(chordwise: chordwise).Run(Ask.Flutter(Ask.Lattice, 2, 100) with { Modes = 10, Method = method });
        var summary = (FlutterSummary)result.Summary;
        Assert.Contains(0, result.Tables["roots"].Numbers("resolved"));
        Assert.Empty(summary.Crossings);
        Assert.False(summary.UnstableAtStart);
    }

    [Fact]
    public void LatticeTooCoarseToJudgeTheStartIsNotUnstableThere()
    {
        var result = Wings.Goland(chordwise: 1).Run(Ask.Flutter(Ask.Lattice, 2, 250) with { Modes = 10 });
        Assert.Contains(result.Warnings, warning => warning.Code == "underResolvedMode");
        Assert.False(((FlutterSummary)result.Summary).UnstableAtStart);
    }

    [Theory]
    [InlineData(-0.6156, 0.2703, 9.659, 0.5864, 1.2811)]
    [InlineData(-0.6914, 0.2168, 7.338, 0.4491, 1.401)]
    public void FaintlyDampedModeFluttersWhereItsDampingChangesSign(double axis, double unbalance, double massRatio, double gyrationSquared, double frequencyRatio)
    {
        // The damping ratio stays under 1e-4 up to the onset, and falls far below zero after it.
        var section = new TypicalSection(axis, unbalance, massRatio, gyrationSquared, frequencyRatio);
        Near.Equal(section.NeutralPoints(6)[0].Speed, section.Model().Solve(Ask.Flutter(Ask.Strip, 0, 6) with { Modes = 2 }).Flutter!.Speed, 0.02);
    }

    [Fact]
    public void RangeBelowFlutterSaysThereIsNone()
    {
        var result = Wings.Goland().Run(Ask.Flutter(Ask.Strip, 20, 135));
        var summary = (FlutterSummary)result.Summary;
        Assert.Equal((null, null, false), (summary.Flutter, summary.Divergence, summary.UnstableAtStart));
        Assert.Contains("No flutter", summary.Verdict, StringComparison.Ordinal);
        Assert.All(result.Tables["vg"].Curve("first torsion"), damping => Assert.True(damping > 0));
    }

    [Theory]
    [InlineData(Ask.Strip, 139, FlutterMethod.Pk)]
    [InlineData(Ask.Strip, 180, FlutterMethod.StateSpace)]
    [InlineData(Ask.Lattice, 180, FlutterMethod.Pk)]
    public void RangeAboveFlutterIsUnstableAtItsStart(string theory, double from, FlutterMethod method)
    {
        var result = Wings.Goland().Run(Ask.Flutter(theory, from, 220) with { Method = method });
        Assert.True(((FlutterSummary)result.Summary).UnstableAtStart);
        Assert.Contains(result.Warnings, warning => warning.Code == "unstableAtStart");
        Assert.Contains("already unstable", result.Summary.Verdict, StringComparison.Ordinal);
    }

    [Fact]
    public void RangeAboveDivergenceIsUnstableAtItsStart()
    {
        var balanced = TypicalSection.HodgesAndPierce with { Unbalance = -0.2 };
        Assert.Empty(balanced.NeutralPoints(3.2));
        Assert.True(balanced.Model().Solve(Ask.Flutter(Ask.Strip, 2.9, 3.2)).UnstableAtStart);
    }

    [Theory]
    [InlineData(0, 138)]
    [InlineData(136, 138)]
    [InlineData(0, 5_000)]
    public void FlutterSpeedDoesNotDependOnTheRange(double from, double to) =>
        Near.Equal(Wings.GolandFlutterSpeed, Wings.Goland().Solve(Ask.Flutter(Ask.Strip, from, to) with { Points = 3, Modes = 4 }).Flutter!.Speed, 5e-3);

    [Fact]
    public void ResponseIsUnboundedAtTheDampedFlutterPoint()
    {
        const double DampingRatio = 0.03;
        var wing = Wings.Goland();
        var flutter = wing.Solve(Ask.Flutter(Ask.Strip, 50, 200) with { DampingRatio = DampingRatio, Modes = 4 }).Flutter!;
        double Amplitude(double speed) => wing
            .Solve(Ask.Harmonic(Ask.Strip, Ask.Input("gust"), flutter.ReducedFrequency) with { Flow = Ask.Wind with { Speed = speed }, DampingRatio = DampingRatio, Modes = 4 })
            .Probes["tip"].RotationDeg[1].Magnitude;
        Assert.True(flutter.Speed > 1.01 * Wings.GolandFlutterSpeed);
        Assert.True(Amplitude(flutter.Speed) > 100 * Amplitude(0.9 * flutter.Speed));
    }
}
