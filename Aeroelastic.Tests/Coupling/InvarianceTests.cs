using System.Numerics;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;

namespace Aeroelastic.Tests.Coupling;

/// <summary>One wing, written down in different ways, gives one answer.</summary>
public sealed class InvarianceTests
{
    private const double Tolerance = 1e-5;

    private static readonly AssemblyModel Wing = Wings.Cranked;
    private static readonly Dictionary<string, Lazy<double[]>> Original = new[] { Ask.Strip, Ask.Lattice }.ToDictionary(theory => theory, theory => new Lazy<double[]>(() => Answers(Wing, theory)));

    private static readonly Dictionary<string, (AssemblyModel Model, double Scale)> Rewritings = new()
    {
        ["left wing"] = (Wing.Mirrored(), 1),
        ["points reversed"] = (Wing.WithPointsReversed(), 1),
        ["stations reversed"] = (Wing.WithStationsReversed(), 1),
        ["left wing, all reversed"] = (Wing.Mirrored().WithPointsReversed().WithStationsReversed(), 1),
        ["shifted"] = (Wing.Shifted(new(40, -17, 9)), 1),
        ["scaled by 1e-3"] = (Wing.Scaled(1e-3), 1e-3),
        ["scaled by 1e3"] = (Wing.Scaled(1e3), 1e3),
    };

    public static IEnumerable<object[]> Cases => Original.Keys.SelectMany(_ => Rewritings.Keys, (theory, rewriting) => new object[] { theory, rewriting });

    [Theory]
    [MemberData(nameof(Cases))]
    public void RewritingChangesNoAnswer(string theory, string rewriting) =>
        Near.Each(Original[theory].Value, Answers(Rewritings[rewriting].Model, theory, Rewritings[rewriting].Scale), Tolerance);

    [Theory]
    [InlineData(Ask.Strip, 35)]
    [InlineData(Ask.Strip, 90)]
    [InlineData(Ask.Strip, 180)]
    [InlineData(Ask.Lattice, 35)]
    [InlineData(Ask.Lattice, 83)]
    [InlineData(Ask.Lattice, 180)]
    public void RollingAboutTheWindKeepsTheBoundaries(string theory, double rollDeg)
    {
        // "Up" follows the model's z and not the wing, so the section's mass stays in its plane.
        var wing = Wing.WithEachSection(section => section with { CenterOfMass = section.CenterOfMass with { Up = 0 } });
        Near.Each(Boundaries(wing, theory), Boundaries(wing.Turned(Frame.Exp(rollDeg * Ask.Degree * Vec3.UnitX)), theory), Tolerance);
    }

    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void FinInSideslipBendsLikeAWingAtIncidence(string theory)
    {
        var wing = Wings.Goland() with { Symmetry = Symmetry.None };
        var quarterTurn = new Frame(Vec3.UnitX, Vec3.UnitZ, -Vec3.UnitY);
        var lifted = wing.Solve(Ask.Steady(theory, 2)).Probes["tip"].Displacement;
        var pushed = wing.Turned(quarterTurn).Solve(Ask.Steady(theory) with { Flow = Ask.Wind with { SideslipDeg = 2 } }).Probes["tip"].Displacement;
        Assert.True(pushed.Y < 0, "A wind from the right pushes a fin to the left.");
        Near.Equal(quarterTurn * lifted, pushed, 1e-8);
    }

    [Theory]
    [InlineData(0.4, -1.1, 0.7)]
    [InlineData(Math.PI, 0, 0)]
    [InlineData(0, Math.PI, 0)]
    [InlineData(0, 0, Math.PI)]
    [InlineData(0, 0, Math.PI / 2)]
    public void TurningAStructureTurnsItsDeflectionAndKeepsItsFrequencies(double x, double y, double z)
    {
        var turn = Frame.Exp(new(x, y, z));
        var structure = Wing.WithEachSection(section => section with { CenterOfMass = section.CenterOfMass with { Up = 0 } }) with { Surfaces = [] };
        var turned = structure.Turned(turn);
        var load = new Load { At = structure.Probes["tip"], Force = new(300, -200, 500), Moment = new(100, 400, -700) };

        var before = structure.TipUnder(load);
        var after = turned.TipUnder(new Load { At = turned.Probes["tip"], Force = turn * load.Force, Moment = turn * load.Moment });

        Near.Equal(turn * before.Displacement, after.Displacement, 1e-8);
        Near.Equal(turn * before.RotationDeg, after.RotationDeg, 1e-8);
        Near.Each(structure.Modes(8).FrequenciesHz, turned.Modes(8).FrequenciesHz, 1e-7);
    }

    private static double[] Boundaries(AssemblyModel model, string theory, double scale = 1)
    {
        var flutter = model.Solve(Ask.Flutter(theory, 80, 260) with { Modes = 4, Points = 11 }).Flutter!;
        return [flutter.Speed, scale * flutter.FrequencyHz, model.Solve(Ask.Divergence(theory))!.Speed];
    }

    // Only values that a mirror leaves alone, made free of the scale.
    private static double[] Answers(AssemblyModel model, string theory, double scale = 1)
    {
        var steady = model.Solve(Ask.Deflected(theory, 3) with { Flow = Ask.Wind with { AngleOfAttackDeg = 2, Mach = 0.3 }, Gravity = 9.81 / scale });
        var tip = steady.Probes["tip"];
        double[] Oscillation(string input)
        {
            var response = model.Solve(Ask.Harmonic(theory, Ask.Input(input), 0.3) with { Modes = 4 });
            Complex[] values = [response.LiftCoefficient, response.MomentCoefficient, response.Probes["tip"].Displacement[2] / scale];
            return [.. values.SelectMany(value => new[] { value.Real, value.Imaginary })];
        }

        return
        [
            .. Boundaries(model, theory, scale), steady.LiftCoefficient, steady.DragCoefficient, steady.MomentCoefficient,
            tip.Displacement.X / scale, tip.Displacement.Z / scale, tip.RotationDeg.Y, .. Oscillation("pitch"), .. Oscillation("flap"), .. Oscillation("gust"),
        ];
    }
}
