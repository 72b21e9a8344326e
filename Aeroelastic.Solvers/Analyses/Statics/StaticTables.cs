using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Analyses.Statics;

/// <summary>The tables of an equilibrium.</summary>
internal static class StaticTables
{
    public static Dictionary<string, Table> Of(Setup setup, StaticSolution solution)
    {
        var tables = new Dictionary<string, Table>();
        if (!setup.IsRigid)
        {
            tables["displacements"] = new("The motion of every node.", [.. Tabulate.NodeColumns], [.. Tabulate.NodeRows(setup.Structure.Mesh, solution.Unknowns)]);
            tables["internalLoads"] = InternalLoads(setup.Structure, solution.Unknowns);
            tables["reactions"] = Reactions(setup.Structure, solution.Unknowns);
        }

        if (solution.Air is { } air)
        {
            tables["spanwiseLift"] = SpanwiseLift(setup, air);
        }

        return tables;
    }

    private static Table InternalLoads(Structure structure, double[] unknowns) => new(
        "The resultants at the middle of each element, in its deformed axes e1, e2, e3, on the face whose outward normal is e1.",
        [
            new("beam"), .. Tabulate.Position, new("tension", "N"), new("chordShear", "N"), new("flapShear", "N"),
            new("torque", "N·m"), new("flapMoment", "N·m"), new("chordMoment", "N·m"),
        ],
        [.. structure.Beams.Select(Cell[] (beam) => [beam.Part, .. Tabulate.Cells(beam.Start + 0.5 * beam.Chord), .. unknowns.Skip(beam.Forces.Start).Take(6).Select(value => new Cell(value))])]);

    private static Table Reactions(Structure structure, double[] unknowns)
    {
        var state = new StructureState(unknowns, [.. Enumerable.Range(0, structure.Mesh.Nodes.Count).Select(node => Numerics.Frame.Exp(Vec3.At(unknowns, 6 * node + 3)))]);
        var grounded = structure.Connectors.Where(connector => connector.IsGrounded).ToList();
        double[] supplied = Assembly.Of(grounded, state, default, CancellationToken.None).Residual;
        return new(
            "The force and moment that supports and springs to ground put on each node, in model axes.",
            [new("beam"), .. Tabulate.Position, .. Tabulate.Vector("force", "N"), .. Tabulate.Vector("moment", "N·m")],
            [
                .. grounded.Select(connector => connector.Nodes[0]).Distinct().Select(Cell[] (node) =>
                [
                    structure.Mesh.Owner(node), .. Tabulate.Cells(structure.Mesh.Nodes[node]),
                    .. Tabulate.Cells(-Vec3.At(supplied, 6 * node)), .. Tabulate.Cells(-Vec3.At(supplied, 6 * node + 3)),
                ]),
            ]);
    }

    private static Table SpanwiseLift(Setup setup, SteadyAirLoads air)
    {
        var forces = StripSums.Forces(setup.Air, air.Forces);
        Cell[] Row(SpanStrip strip)
        {
            var perSpan = forces[strip.Index] / strip.Width;
            return
            [
                strip.Surface.Name, .. Tabulate.Cells(strip.PointAt(0.5, 0.25)), strip.Chord, strip.Width, double.RadiansToDegrees(air.Incidences[strip.Index]),
                setup.Condition.Pressure * perSpan.Dot(air.LiftDirection), perSpan.Dot(air.Normals[strip.Index]) / strip.Chord,
            ];
        }

        return new(
            "The air load on each strip, at its undeformed quarter chord.",
            [new("surface"), .. Tabulate.Position, new("chord", "m"), new("width", "m"), new("incidence", "deg"), new("liftPerSpan", "N/m"), new("normalForceCoefficient")],
            [.. setup.Grid.Strips.Select(Row)]);
    }
}
