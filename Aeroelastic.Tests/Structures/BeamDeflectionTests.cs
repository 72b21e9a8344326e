using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;
using MathNet.Numerics.LinearAlgebra;

namespace Aeroelastic.Tests.Structures;

public sealed class BeamDeflectionTests
{
    private const double L = Cantilever.Length, Flap = Cantilever.Flap, Chord = Cantilever.Chord, Torsion = Cantilever.Torsion;

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void TipLoadsMatchTimoshenko(int elements)
    {
        const double Axial = 1e5, ChordShear = 3e4, FlapShear = 8e3;
        var section = Cantilever.Massless with { AxialStiffness = Axial, ShearStiffness = new([ChordShear, FlapShear]) };
        var tip = Cantilever.Of(section, elements: elements).TipUnder(new Load { At = Cantilever.Tip, Force = new(2, 3, 5), Moment = new(0, 7, 0) });
        Near.Equal(new Vec3(2 * (L * L * L / (3 * Chord) + L / ChordShear), 3 * L / Axial, 5 * (L * L * L / (3 * Flap) + L / FlapShear)), tip.Displacement, 1e-10);
        Near.Equal(new Vec3(5 * L * L / (2 * Flap), 7 * L / Torsion, -2 * L * L / (2 * Chord)), Ask.Degree * tip.RotationDeg, 1e-10);
    }

    [Fact]
    public void LeftOutAxialAndShearStiffnessAreRigid() =>
        Near.Equal(new Vec3(0, 0, L * L * L / (3 * Flap)), Cantilever.Of(Cantilever.Massless).TipUnder(new Load { At = Cantilever.Tip, Force = new(0, 1, 1) }).Displacement, 1e-9);

    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    public void CoupledSectionMatchesTheUnitLoadMethod(int order)
    {
        var random = new Random(order);
        var root = Matrix<double>.Build.Dense(order, order, random.Within(50, order * order));
        var stiffness = root * root.Transpose() + 1e3 * Matrix<double>.Build.DenseIdentity(order);
        int[] resultants = order == 4 ? [0, 3, 4, 5] : [0, 1, 2, 3, 4, 5];
        var load = new Load { At = Cantilever.Tip, Force = new(2, 3, 5), Moment = new(-1, 7, 4) };

        // The resultants at a distance from the tip, and Simpson's rule, which is exact for their products.
        MathNet.Numerics.LinearAlgebra.Vector<double> Resultants(Vec3 force, Vec3 moment, double distance)
        {
            var carried = moment + distance * Vec3.UnitY.Cross(force);
            double[] all = [force.Y, -force.X, force.Z, carried.Y, -carried.X, carried.Z];
            return CreateVector.DenseOfEnumerable(resultants.Select(index => all[index]));
        }

        double Work(Vec3 force, Vec3 moment) => new[] { (Distance: 0, Weight: L / 6), (Distance: L / 2, Weight: 4 * L / 6), (Distance: L, Weight: L / 6) }.Sum(station =>
            station.Weight * Resultants(force, moment, station.Distance) * stiffness.Solve(Resultants(load.Force, load.Moment, station.Distance)));

        var tip = Cantilever.Of(new() { Stiffness = stiffness.ToRowArrays() }, elements: 3).TipUnder(load);
        Near.Equal(new Vec3(Work(Vec3.UnitX, default), Work(Vec3.UnitY, default), Work(Vec3.UnitZ, default)), tip.Displacement, 1e-10);
        Near.Equal(new Vec3(Work(default, Vec3.UnitX), Work(default, Vec3.UnitY), Work(default, Vec3.UnitZ)), Ask.Degree * tip.RotationDeg, 1e-10);
    }

    [Theory]
    [InlineData(L)]
    [InlineData(L / 2)]
    public void SpreadLoadMatchesTheBeamTables(double reach)
    {
        var tip = Cantilever.Of(Cantilever.Massless).TipUnder(new Load { Along = [Cantilever.Root, new(0, reach, 0)], Force = new(0, 0, 6), Moment = new(0, 5, 0) });
        Near.Equal(6 * reach * reach * (4 * L - reach) / (24 * Flap), tip.Displacement.Z, 1e-10);
        Near.Equal(5 * reach / (2 * Torsion), Ask.Degree * tip.RotationDeg.Y, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void WeightStaysVerticalAndActsAtTheOffsetMass(double pitchDeg)
    {
        const double Gravity = 9.81, Aft = 0.1, Up = 0.04;
        var model = Cantilever.Of(Cantilever.Massive with { CenterOfMass = new() { Aft = Aft, Up = Up } });
        var tip = model.Solve(Ask.Loaded() with { Gravity = Gravity, Flow = new() { AngleOfAttackDeg = pitchDeg } }).Probes["tip"];
        var weight = Cantilever.Mass * Gravity * new Vec3(Math.Sin(pitchDeg * Ask.Degree), 0, -Math.Cos(pitchDeg * Ask.Degree));
        Near.Equal(Math.Pow(L, 4) / 8 * new Vec3(weight.X / Chord, 0, weight.Z / Flap), tip.Displacement, 1e-9);
        Near.Equal((Up * weight.X - Aft * weight.Z) * L * L / (2 * Torsion), Ask.Degree * tip.RotationDeg.Y, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ForcesThroughTheSectionsCentresNeitherTwistNorBend(bool isReversed)
    {
        const double Axial = 1e5;
        var model = Cantilever.Of(Cantilever.Massless with { AxialStiffness = Axial, ShearCenter = new() { Aft = 0.1, Up = 0.03 }, TensionCenter = new() { Aft = -0.05, Up = 0.02 } });
        ProbeMotion Under(Vec3 force, Vec3 arm) =>
            (isReversed ? model.WithPointsReversed() : model).TipUnder(new Load { At = Cantilever.Tip, Force = force, Moment = arm.Cross(force) });

        var sheared = Under(new(2, 0, 5), new(0.1, 0, 0.03));
        Near.Equal(new Vec3(5 * L * L / (2 * Flap), 0, -2 * L * L / (2 * Chord)), Ask.Degree * sheared.RotationDeg, 1e-9);
        Near.Equal(new Vec3(0, 3 * L / Axial, 0), Under(new(0, 3, 0), new(-0.05, 0, 0.02)).Displacement, 1e-9);
    }

    [Fact]
    public void BentBeamWithASectionPerSegmentAddsBendingAndTwist()
    {
        const double Arm = 0.7, ArmFlap = 500;
        var end = Cantilever.Tip + new Vec3(Arm, 0, 0);
        var model = Cantilever.Of(Cantilever.Massless) with
        {
            Sections = new Dictionary<string, Section> { ["spar"] = Cantilever.Massless, ["arm"] = Cantilever.Massless with { FlapStiffness = ArmFlap } },
            Beams = [new() { Name = "spar", Points = [Cantilever.Root, Cantilever.Tip, end], Elements = new([3, 2]), Section = new(["spar", "arm"]) }],
            Probes = new Dictionary<string, Vec3> { ["tip"] = end },
        };
        Near.Equal(L * L * L / (3 * Flap) + Arm * Arm * L / Torsion + Arm * Arm * Arm / (3 * ArmFlap), model.TipUnder(new Load { At = end, Force = Vec3.UnitZ }).Displacement.Z, 1e-10);
    }

    [Fact]
    public void ReactionsAndInternalLoadsBalanceATipLoad()
    {
        var load = new Load { At = Cantilever.Tip, Force = new(2, 3, 5), Moment = new(0, 7, 0) };
        var tables = Cantilever.Of(Cantilever.Massless).Run(Ask.Loaded(load)).Tables;
        Near.Equal(-load.Force, Assert.Single(tables["reactions"].Vectors("force")), 1e-9);
        Near.Equal(new Vec3(-5 * L, -7, 2 * L), Assert.Single(tables["reactions"].Vectors("moment")), 1e-9);

        var inside = tables["internalLoads"];
        Near.Each(inside.Numbers("y").Select(y => -5 * (L - y)), inside.Numbers("flapMoment"), 1e-9);
        Near.Each(inside.Numbers("y").Select(y => -2 * (L - y)), inside.Numbers("chordMoment"), 1e-9);
        Near.Each([3, -2, 5, 7], [inside.Numbers("tension")[0], inside.Numbers("chordShear")[0], inside.Numbers("flapShear")[0], inside.Numbers("torque")[0]], 1e-9);
    }
}
