using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests.Coupling;

/// <summary>A half model with an image against the whole model.</summary>
public sealed class ImageTests
{
    private static readonly AssemblyModel Symmetric = Wings.Cranked with { Symmetry = Symmetry.Symmetric };
    private static readonly AssemblyModel Antisymmetric = Wings.Cranked.Flat() with { Symmetry = Symmetry.Antisymmetric };

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void SymmetricHalfCarriesTheSteadyLoadsOfTheWhole(string theory)
    {
        var analysis = Ask.Deflected(theory, 3) with { Flow = Ask.Wind with { AngleOfAttackDeg = 2, Mach = 0.5 } };
        var whole = Symmetric.WithLeftWing().Solve(analysis);
        foreach (var (half, probe) in new[] { (Symmetric.Solve(analysis), "tip"), (Symmetric.Mirrored().Solve(analysis), "left tip") })
        {
            Near.Each([whole.LiftCoefficient, whole.DragCoefficient, whole.MomentCoefficient], [half.LiftCoefficient, half.DragCoefficient, half.MomentCoefficient], 1e-8);
            Near.Equal(whole.Probes[probe].Displacement, half.Probes["tip"].Displacement, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void AntisymmetricHalfBendsLikeTheWholeUnderAilerons(string theory)
    {
        var whole = Antisymmetric.WithLeftWing(leftGain: -1).Solve(Ask.Deflected(theory, 3));
        var half = Antisymmetric.Solve(Ask.Deflected(theory, 3));
        Near.Equal(whole.Probes["tip"].Displacement, half.Probes["tip"].Displacement, 1e-8);
        Near.Equal(whole.DragCoefficient, half.DragCoefficient, 1e-8);
        Assert.Equal(0, whole.LiftCoefficient, 1e-12);
    }

    [Theory]
    [InlineData(Ask.Strip, 1)]
    [InlineData(Ask.Strip, -1)]
    [InlineData(Ask.Lattice, 1)]
    [InlineData(Ask.Lattice, -1)]
    public void HalfOscillatesLikeTheWhole(string theory, int leftGain)
    {
        var half = leftGain > 0 ? Symmetric : Antisymmetric;
        var analysis = Ask.Harmonic(theory, Ask.Input("flap"), 0.4) with { Flow = Ask.Wind with { Mach = 0.5 } };
        Near.Equal(
            half.WithLeftWing(leftGain).Solve(analysis with { Modes = 8 }).Probes["tip"].Displacement[2],
            half.Solve(analysis with { Modes = 4 }).Probes["tip"].Displacement[2],
            1e-6);
    }

    [Theory]
    [InlineData(Ask.Strip, FlutterMethod.Pk)]
    [InlineData(Ask.Strip, FlutterMethod.StateSpace)]
    [InlineData(Ask.Lattice, FlutterMethod.Pk)]
    public void WholeHasTheCrossingsOfBothHalves(string theory, FlutterMethod method)
    {
        var analysis = Ask.Flutter(theory, 80, 230) with { Modes = 4, Method = method, Points = 11 };
        double[] halves = [Symmetric.Solve(analysis).Flutter!.Speed, Antisymmetric.Solve(analysis).Flutter!.Speed];
        Near.Each(halves.Order(), Symmetric.WithLeftWing().Solve(analysis with { Modes = 8 }).Crossings.Select(crossing => crossing.Speed), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void WholeDivergesWithTheWeakerHalf(string theory)
    {
        var analysis = Ask.Divergence(theory);
        Near.Equal(Math.Min(Symmetric.Solve(analysis)!.Speed, Antisymmetric.Solve(analysis)!.Speed), Symmetric.WithLeftWing().Solve(analysis)!.Speed, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void OneBeamFromTipToTipEqualsTwoFromTheRoot(string theory)
    {
        var (beam, surface) = (Wings.Cranked.Beams[0], Wings.Cranked.Surfaces[0] with { Controls = [] });
        var twoParts = Wings.Cranked.WithLeftWing();
        var leftStations = surface.Stations.Skip(1).Reverse().Select(station => station with { LeadingEdge = Transforms.Mirror(station.LeadingEdge) });
        var onePart = twoParts with
        {
            Beams = [beam with { Points = [.. beam.Points.Skip(1).Reverse().Select(Transforms.Mirror), .. beam.Points] }],
            Surfaces = [surface with { Stations = [.. leftStations, .. surface.Stations] }],
        };

        var (expected, actual) = (twoParts.Solve(Ask.Steady(theory, 2)), onePart.Solve(Ask.Steady(theory, 2)));
        Near.Equal(expected.Probes["tip"].Displacement, actual.Probes["tip"].Displacement, 1e-8);
        Near.Equal(expected.Probes["left tip"].RotationDeg, actual.Probes["left tip"].RotationDeg, 1e-8);
    }
}
