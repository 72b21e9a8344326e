using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests.Analyses;

/// <summary>The closed forms of a uniform cantilever wing in strip theory.</summary>
public sealed class StaticAeroelasticTests
{
    private const double Span = Wings.GolandSpan, Chord = Wings.GolandChord, Arm = 0.08 * Chord;

    private static readonly AssemblyModel Wing = Cantilever.Of(Wings.GolandSection, Span, 40) with
    {
        Surfaces = [Wings.Rectangle("wing", new(-Chord / 4 - Arm, 0, 0), Chord, Span, 1, 80) with { AttachedTo = ["spar"] }],
    };

    private static readonly double DivergencePressure = Math.Pow(Math.PI / (2 * Span), 2) * Wings.GolandSection.TorsionalStiffness!.Value / (Math.Tau * Chord * Arm);

    [Fact]
    public void StraightWingDivergesInTorsion() => Near.Equal(DivergencePressure, Wing.Solve(Ask.Divergence(Ask.Strip))!.DynamicPressure, 5e-4);

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(1.5, false)]
    public void TwistAndLiftGrowTowardDivergence(double pressureRatio, bool isStable)
    {
        double reach = Math.PI / 2 * Math.Sqrt(pressureRatio);
        var flow = Ask.Wind with { Speed = Math.Sqrt(2 * pressureRatio * DivergencePressure / Ask.Density), AngleOfAttackDeg = 1 };
        var summary = Wing.Solve(Ask.Steady(Ask.Strip) with { Flow = flow });
        Near.Equal(1 / Math.Cos(reach) - 1, summary.Probes["tip"].RotationDeg.Y, 2e-3);
        Near.Equal(Math.Tau * Ask.Degree * Math.Tan(reach) / reach, summary.LiftCoefficient, 2e-3);
        Assert.Equal(isStable, summary.Stable);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void WingWhoseAxisIsAtTheLeadingEdgeNeverDiverges(string theory) =>
        Assert.Null(Wings.Goland().WithEachStation(station => station with { LeadingEdge = station.LeadingEdge with { X = 0 } }).Solve(Ask.Divergence(theory)));

    [Fact]
    public void ForwardSweptWingDivergesInBending()
    {
        // Diederich and Budiansky: q a c L³ sin Λ cos Λ / EI = 6.3297, with c normal to the axis.
        var (sine, cosine) = Math.SinCos(25 * Ask.Degree);
        var tip = Span * new Vec3(-sine, cosine, 0);
        var swept = (Wing with { Beams = [Wing.Beams[0] with { Points = [default, tip] }], Probes = new Dictionary<string, Vec3>() })
            .WithEachSection(section => section with { TorsionalStiffness = 1e13 })
            .WithEachStation(station => station with { LeadingEdge = station.LeadingEdge.Y / Span * tip - new Vec3(0.025, 0, 0), Chord = 0.1 });
        double expected = 6.3297 * Wings.GolandSection.FlapStiffness!.Value / (Math.Tau * 0.1 * cosine * Math.Pow(Span, 3) * sine * cosine);
        Near.Equal(expected, swept.Solve(Ask.Divergence(Ask.Strip))!.DynamicPressure, 5e-3);
    }

    [Fact]
    public void FlapOfATypicalSectionReversesWhereItsMomentUndoesItsLift()
    {
        var section = TypicalSection.HodgesAndPierce;
        var (lift, moment) = Theodorsen.Flap(1e-9, 0.5);
        double pitchStiffness = section.MassRatio * Math.PI * Ask.Density * section.GyrationSquared, pressure = -pitchStiffness * lift.Real / (4 * Math.Tau * moment.Real);
        var summary = section.Model().Solve(Ask.Deflected(Ask.Strip, 1) with { Flow = Ask.Wind with { Speed = Math.Sqrt(2 * pressure / Ask.Density) } });
        Assert.Equal(0, summary.LiftCoefficient / (lift.Real * Ask.Degree), 1e-5);
    }
}
