using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Results;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Tests.Analyses.LargeDeflection;

/// <summary>Both beam formulations against the closed forms of rod theory.</summary>
public sealed class RodTests
{
    public static TheoryData<BeamFormulation> Formulations => Rods.Formulations;

    [Theory, MemberData(nameof(Formulations))]
    public void BecksColumnFluttersAtItsLoadAndFrequency(BeamFormulation formulation)
    {
        const double Load = 20.051, Frequency = 11.016;
        ModesSummary At(double factor) => (ModesSummary)Rods.Unit(formulation, 80)
            .Run(new ModesAnalysis { Count = 2, About = ReferenceState.Equilibrium, Loads = Rods.AtTip(-factor * Load * Vec3.UnitY, follower: true).Loads }).Summary;

        var (below, above) = (At(0.997), At(1.003));

        Assert.Equal((true, false), (below.Stable, above.Stable));
        Near.Each([Frequency, Frequency], above.FrequenciesHz.Select(hertz => Math.Tau * hertz), 3e-3);
    }

    [Theory, MemberData(nameof(Formulations))]
    public void NarrowCantileverBucklesSidewaysAtPrandtlsLoad(BeamFormulation formulation)
    {
        bool IsStable(double factor) => Rods.Unit(formulation).Solve(Rods.AtTip(factor * 4.0126 * Vec3.UnitX)).Stable;

        Assert.Equal((true, false), (IsStable(0.997), IsStable(1.003)));
    }

    [Theory]
    [InlineData(BeamFormulation.Corotational, 1)]
    [InlineData(BeamFormulation.Corotational, -1)]
    [InlineData(BeamFormulation.GeometricallyExact, 1)]
    public void BuckledColumnFollowsTheElasticaToTheSideItIsPushed(BeamFormulation formulation, int side)
    {
        // For a tip angle of 60°, with K the complete elliptic integral of modulus sin 30°: P = K², and the tip is 2 sin 30° / K aside.
        const double K = 1.6857503548;

        var result = Rods.Unit(formulation, 80).Solve(Rods.AtTip(new(0, -K * K, side * 1e-4)));

        Assert.True(result.Stable);
        Near.Equal(side / K, result.Probes["tip"].Displacement.Z, 2e-3);
        Near.Equal(side * 60, result.Probes["tip"].RotationDeg.X, 2e-3);
    }

    [Theory, MemberData(nameof(Formulations))]
    public void RodWindsTwiceRoundAndComesBackToItsRoot(BeamFormulation formulation)
    {
        var tip = Rods.Unit(formulation, 300).Solve(Rods.AtTip(moment: 2 * Math.Tau * Vec3.UnitX)).Probes["tip"];

        Near.Equal(-Rods.Tip, tip.Displacement, 2e-3);
    }

    [Theory, MemberData(nameof(Formulations))]
    public void RigidlyTurnedCurvedBeamCarriesNoStress(BeamFormulation formulation)
    {
        var model = Rods.Unit(formulation);
        Vec3[] helix = [.. Enumerable.Range(0, 9).Select(i => new Vec3(Math.Cos(0.3 * i) - 1, Math.Sin(0.3 * i), 0.1 * i))];
        model = model with { Beams = [model.Beams[0] with { Points = helix, Elements = 1 }], Supports = [] };
        var structure = StructureBuilder.Build(model, new Mesh(model));
        Vec3 turn = new(2, -1.5, 1.7), shift = new(3, 4, -5);
        double[] motion = new double[structure.Order];
        foreach (var (node, position) in structure.Mesh.Nodes.Index())
        {
            (Frame.Exp(turn) * position + shift - position).CopyTo(motion, 6 * node);
            turn.CopyTo(motion, 6 * node + 3);
        }

        double[] strains = Assembly.Of(structure.Elastic, structure.AtRest.Advanced(motion), default, CancellationToken.None).Residual;

        Assert.All(strains, strain => Assert.InRange(strain, -1e-13, 1e-13));
    }

    [Theory, MemberData(nameof(Formulations))]
    public void LinkedPartRidesRigidlyThroughAQuarterTurn(BeamFormulation formulation)
    {
        var rod = Rods.Unit(formulation, 20);
        Vec3 foot = new(0.2, 1.1, 0.1), end = new(0.3, 1.5, 0.4);
        var model = rod with
        {
            Beams = [.. rod.Beams, new() { Name = "pod", Points = [foot, end], Elements = 1, Section = "spar" }],
            Links = [new() { At = foot, To = "spar" }],
            Probes = new Dictionary<string, Vec3> { ["tip"] = Rods.Tip, ["pod"] = end },
        };

        var probes = model.Solve(Rods.AtTip(moment: Math.PI / 2 * Vec3.UnitX)).Probes;

        var turn = Frame.Exp(Ask.Degree * probes["tip"].RotationDeg);
        Near.Equal(90, probes["tip"].RotationDeg.X, 1e-2);
        Near.Equal(Rods.Tip + probes["tip"].Displacement + turn * (end - Rods.Tip), end + probes["pod"].Displacement, 1e-10);
    }

    [Theory, MemberData(nameof(Formulations))]
    public void ReactionBalancesAnOffsetMassAndAFollowerForceWhereTheyEndUp(BeamFormulation formulation)
    {
        Vec3 offset = new(0.1, 0.2, -0.15), push = new(0, 0.3, 0.5), weight = new(0, 0, -0.3 * 9.81);
        var model = Rods.Unit(formulation, 10).WithEachSection(section => section with { MassPerLength = 0, TorsionalInertia = 0 }) with
        {
            Masses = [new() { At = Rods.Tip, Mass = 0.3, Offset = offset }],
        };

        var result = model.Run(Rods.AtTip(push, follower: true) with { Gravity = 9.81 });

        var tip = ((StaticSummary)result.Summary).Probes["tip"];
        var (place, turn) = (Rods.Tip + tip.Displacement, Frame.Exp(Ask.Degree * tip.RotationDeg));
        Assert.True(tip.RotationDeg.Length > 45);
        Near.Equal(-(weight + turn * push), result.Tables["reactions"].Vectors("force")[0], 1e-9);
        Near.Equal(-((place + turn * offset).Cross(weight) + place.Cross(turn * push)), result.Tables["reactions"].Vectors("moment")[0], 1e-9);
    }

    [Theory, MemberData(nameof(Formulations))]
    public void TensionRaisesTheFrequencyOfAPinnedBeam(BeamFormulation formulation)
    {
        const double Tension = 30;
        var model = Rods.Unit(formulation, 80) with
        {
            Supports = [new() { At = default(Vec3), Fixed = [Freedom.X, Freedom.Y, Freedom.Z, Freedom.Ry] }, new() { At = Rods.Tip, Fixed = [Freedom.X, Freedom.Z] }],
        };

        var modes = (ModesSummary)model.Run(new ModesAnalysis { Count = 1, About = ReferenceState.Equilibrium, Loads = Rods.AtTip(Tension * Vec3.UnitY).Loads }).Summary;

        Near.Equal(Math.PI * Math.Sqrt(Math.PI * Math.PI + Tension), Math.Tau * modes.FrequenciesHz[0], 5e-4);
    }

    [Fact]
    public void LoadsOffTheShearAndTensionCentersTwistAndBend()
    {
        const double Aft = 0.1, Up = 0.05, Force = 10, Length = Cantilever.Length;
        var model = Cantilever.Of(Cantilever.Massless with { ShearCenter = new() { Aft = Aft }, TensionCenter = new() { Up = Up } });

        var lifted = model.TipUnder(new Load { At = Cantilever.Tip, Force = Force * Vec3.UnitZ });
        var pulled = model.TipUnder(new Load { At = Cantilever.Tip, Force = Force * Vec3.UnitY });

        // Lift ahead of the shear centre twists nose up. A pull below the tension centre bends the tip up.
        Near.Equal(Force * Aft * Length / Cantilever.Torsion, Ask.Degree * lifted.RotationDeg.Y, 1e-9);
        Near.Equal(Force * Up * Length * Length / (2 * Cantilever.Flap), pulled.Displacement.Z, 1e-9);
    }
}
