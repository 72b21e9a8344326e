using System.Numerics;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Aerodynamics;

/// <summary>Both theories against two-dimensional closed forms.</summary>
public sealed class ThinAirfoilTests
{
    private const double Axis = -0.7, Hinge = 0.5;

    public static TheoryData<string> Inputs => ["pitch", "plunge", "gust", "flap"];

    [Theory]
    [InlineData(0.1, 0.8319, -0.1723)]
    [InlineData(0.5, 0.5979, -0.1507)]
    [InlineData(1.0, 0.5394, -0.1003)]
    public void ReferenceFunctionMatchesTheodorsensTable(double k, double real, double imaginary) => Near.Equal(new Complex(real, imaginary), Theodorsen.Function(k), 2e-4);

    [Theory]
    [MemberData(nameof(Inputs))]
    public void StripsMatchTheClosedForms(string input)
    {
        foreach (double k in new[] { 1e-4, 0.1, 0.5, 2, 30 })
        {
            var (exact, response) = (Exact(input, k), Respond(Ask.Strip, 10, 3, input, k));
            Near.Equal(exact.Lift, response.LiftCoefficient, 1e-6);
            Near.Equal(exact.Moment, response.MomentCoefficient, 1e-6);
            Near.Equal(k * Ask.Speed / Math.Tau, response.FrequencyHz, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void LongLatticeWingTendsToTheClosedForms(string input)
    {
        const double K = 0.4;
        var (exact, stubby, slender) = (Exact(input, K), Respond(Ask.Lattice, 4, 4, input, K), Respond(Ask.Lattice, 40, 40, input, K));
        Near.Equal(exact.Lift, slender.LiftCoefficient, 0.05);
        Near.Equal(exact.Moment, slender.MomentCoefficient, 0.05);
        Assert.True((slender.LiftCoefficient - exact.Lift).Magnitude < (stubby.LiftCoefficient - exact.Lift).Magnitude);
    }

    [Theory]
    [InlineData(Ask.Strip, 0, 0.6)]
    [InlineData(Ask.Strip, 35, 0.6)]
    [InlineData(Ask.Lattice, 0, 0)]
    [InlineData(Ask.Lattice, 0, 0.6)]
    [InlineData(Ask.Lattice, 35, 0.6)]
    public void EndlessWingFollowsPrandtlGlauertAndSimpleSweep(string theory, double sweepDeg, double mach)
    {
        const double Span = 2_000;
        var wing = new AssemblyModel { Surfaces = [Wings.Rectangle("wing", default, 1, Span, 4, 20)] }
            .WithEachStation(station => station with { LeadingEdge = station.LeadingEdge with { X = station.LeadingEdge.Y * Math.Tan(sweepDeg * Ask.Degree) } });
        double cosine = Math.Cos(sweepDeg * Ask.Degree);
        var summary = wing.Solve(Ask.Steady(theory) with { Flow = Ask.Wind with { AngleOfAttackDeg = 1, Mach = mach } });
        Near.Equal(Math.Tau * Ask.Degree * cosine / Math.Sqrt(1 - mach * mach * cosine * cosine), summary.LiftCoefficient, 5e-3);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void EndlessWingGivesBackItsSectionData(string theory)
    {
        var wing = new AssemblyModel
        {
            Surfaces = [Wings.Rectangle("wing", new(-0.25, 0, 0), 1, 2_000, 16, 4) with { Airfoil = new() { Cl0 = 0.3, Cm0 = -0.05, Cd0 = 0.02 } }],
        };
        var summary = wing.Solve(Ask.Steady(theory));
        Near.Each([0.3, -0.05, 0.02], [summary.LiftCoefficient, summary.MomentCoefficient, summary.DragCoefficient], 1e-2);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(10)]
    public void PetersStatesApproachTheodorsen(int states)
    {
        var section = TypicalSection.HodgesAndPierce;
        double exact = section.NeutralPoints(3)[0].Speed;
        double Speed(int count) =>
            section.Model().Solve(Ask.Flutter(Ask.Strip, 1, 3) with { Method = FlutterMethod.StateSpace, Aerodynamics = new StripTheory { InflowStates = count }, Modes = 2 }).Flutter!.Speed;
        Near.Equal(exact, Speed(states), 0.01);
        Assert.True(Math.Abs(Speed(states) - exact) < Math.Abs(Speed(2) - exact));
    }

    private static HarmonicResponse Respond(string theory, double halfSpan, int strips, string input, double k) => new AssemblyModel
    {
        Symmetry = Symmetry.Symmetric,
        Surfaces = [Wings.Rectangle("wing", new(-1, 0, 0), 2, halfSpan, 16, strips)],
        Reference = new() { Point = new(Axis, 0, 0) },
    }.Solve(Ask.Harmonic(theory, Ask.Input(input), k));

    // The moment and the gust's phase are moved to the reference point.
    private static (Complex Lift, Complex Moment) Exact(string input, double k)
    {
        var (amplitude, (lift, moment)) = input switch
        {
            "pitch" => (Ask.Degree, Theodorsen.Pitch(k, Axis)),
            "plunge" => (Complex.One, Theodorsen.Plunge(k)),
            "gust" => (Complex.FromPolarCoordinates(1 / Ask.Speed, k * Axis), Theodorsen.Gust(k)),
            _ => (Ask.Degree, Theodorsen.Flap(k, Hinge)),
        };
        return (amplitude * lift, amplitude * (moment + (Axis + 0.5) / 2 * lift));
    }
}
