using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests;

/// <summary>Models that bend a long way.</summary>
internal static class Rods
{
    public static TheoryData<BeamFormulation> Formulations => [BeamFormulation.Corotational, BeamFormulation.GeometricallyExact];

    public static Vec3 Tip => Vec3.UnitY;

    /// <summary>A narrow cantilever of unit length, mass per length, flap stiffness and torsional stiffness.</summary>
    public static AssemblyModel Unit(BeamFormulation formulation, int elements = 40) =>
        Cantilever.Of(new() { FlapStiffness = 1, ChordStiffness = 1e5, TorsionalStiffness = 1, MassPerLength = 1, TorsionalInertia = 1e-5 }, 1, elements).As(formulation);

    /// <summary>The 16 m wing of Patil, Hodges and Cesnik, coarsely divided.</summary>
    public static AssemblyModel SlenderWing =>
        Cantilever.Of(new() { FlapStiffness = 2e4, ChordStiffness = 4e6, TorsionalStiffness = 1e4, MassPerLength = 0.75, TorsionalInertia = 0.1 }, 16, 16) with
        {
            Symmetry = Symmetry.Symmetric,
            Surfaces = [Wings.Rectangle("wing", new(-0.5, 0, 0), 1, 16, 4, 16) with { AttachedTo = ["spar"] }],
        };

    public static Flow ThinAir(double? speed, double angleOfAttackDeg) => new() { Density = 0.0889, Speed = speed, AngleOfAttackDeg = angleOfAttackDeg };

    public static AssemblyModel As(this AssemblyModel model, BeamFormulation formulation) =>
        model with { Beams = [.. model.Beams.Select(beam => beam with { Formulation = formulation })] };

    public static StaticAnalysis AtTip(Vec3 force = default, Vec3 moment = default, bool follower = false) =>
        new() { Loads = [new() { At = Tip, Force = force, Moment = moment, Follower = follower }] };

    public static AerodynamicTheory Steady(bool lattice) => lattice ? new VortexLatticeTheory() : new StripTheory();
}
