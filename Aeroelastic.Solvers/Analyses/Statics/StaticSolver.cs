using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses.Statics;

/// <summary>The deflected shape and its loads.</summary>
internal static class StaticSolver
{
    private const double StallDeg = 15;

    public static Outcome Solve(Setup setup)
    {
        setup.Context.Report(0.05, "Finding the equilibrium");
        var solution = LinearStatics.Solve(setup);
        var (lift, drag, moment) = solution.Air is { } air ? Coefficients(setup, air) : default;
        if (solution.Air is not null)
        {
            Advice.OnSpeed(setup, setup.Condition);
            WarnOfStall(setup, solution.Air);
        }

        var summary = new StaticSummary
        {
            Verdict = Verdict(setup, solution, lift),
            Probes = setup.AtProbes(node => new ProbeMotion(Vec3.At(solution.Unknowns, 6 * node), Tabulate.Degrees(Vec3.At(solution.Unknowns, 6 * node + 3)))),
            LiftCoefficient = lift,
            DragCoefficient = drag,
            MomentCoefficient = moment,
            Stable = solution.IsStable,
            NewtonIterations = solution.Iterations,
        };
        return new(summary, StaticTables.Of(setup, solution));
    }

    private static void WarnOfStall(Setup setup, SteadyAirLoads air)
    {
        var worst = setup.Grid.Strips.MaxBy(strip => Math.Abs(air.Incidences[strip.Index]))!;
        if (double.RadiansToDegrees(air.Incidences[worst.Index]) is var degrees && Math.Abs(degrees) > StallDeg)
        {
            setup.Context.Warn("stall", Invariant(
                $"Surface {ErrorList.Quote(worst.Surface.Name)} meets the wind at {degrees:G3}° near {worst.PointAt(0.5, 0.25)}. It would probably stall, and the theory assumes attached flow."));
        }
    }

    private static (double Lift, double Drag, double Moment) Coefficients(Setup setup, SteadyAirLoads air)
    {
        Vec3 force = default, moment = default;
        for (int start = 0; start < air.Forces.Length; start += 3)
        {
            force += Vec3.At(air.Forces, start);
            moment += (Vec3.At(air.Positions, start) - setup.Grid.ReferencePoint).Cross(Vec3.At(air.Forces, start));
        }

        double area = setup.Grid.ReferenceArea;
        return (force.Dot(air.LiftDirection) / area, air.Drag / area, moment.Y / (area * setup.Grid.ReferenceChord));
    }

    private static string Verdict(Setup setup, StaticSolution solution, double lift)
    {
        string lifting = solution.Air is null ? "" : Invariant($" The lift coefficient is {lift:G5}.");
        if (setup.IsRigid)
        {
            return $"The model is rigid.{lifting}";
        }

        double Moved(int node) => Vec3.At(solution.Unknowns, 6 * node).Length;
        int farthest = Enumerable.Range(0, setup.Structure.Mesh.Nodes.Count).MaxBy(Moved);
        return Invariant($"{(solution.IsStable ? "Stable" : "UNSTABLE")} equilibrium. The largest displacement is {Moved(farthest):G5} m, at {setup.Structure.Mesh.Nodes[farthest]}.{lifting}");
    }
}
