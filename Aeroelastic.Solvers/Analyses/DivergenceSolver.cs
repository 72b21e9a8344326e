using Aeroelastic.Solvers.Analyses.Statics;
using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses;

/// <summary>Static divergence, on the whole structure and not on a few modes.</summary>
internal static class DivergenceSolver
{
    private const int Steps = 20, Bisections = 16;
    private const double SpeedOfSound = 340;

    public static Outcome Solve(Setup setup, DivergenceAnalysis analysis)
    {
        setup.Context.Report(0.05, "Finding divergence");
        var undeformed = setup.Linearized.Divergence();
        if (analysis.About == ReferenceState.Undeformed)
        {
            return undeformed is var (pressure, shape) ? Found(setup, pressure, shape, []) : None("The model does not diverge at any speed.", []);
        }

        double highest = analysis.HighestSpeed ?? Math.Min(SpeedOfSound, 2 * setup.Condition.AtPressure(undeformed?.Pressure ?? double.PositiveInfinity).Speed);
        return AlongEquilibrium(setup, highest);
    }

    // Raises the speed until the equilibrium is lost or turns unstable, then bisects.
    private static Outcome AlongEquilibrium(Setup setup, double highest)
    {
        List<(double Speed, CoupledState Equilibrium)> stable = [(0, new EquilibriumPath(setup, null, new(1, 0)).Arrived())];
        if (!stable[0].Equilibrium.IsStable)
        {
            throw new AnalysisFailedException("unstableEquilibrium", "The structure buckles under its weight and loads in still air, so it has no divergence speed. Lower the loads.");
        }

        bool Reaches(double speed)
        {
            var path = new EquilibriumPath(setup, stable[^1].Equilibrium, new(1, (setup.Condition with { Speed = speed }).Pressure));
            if (path is { Fraction: 1, End.IsStable: true })
            {
                stable.Add((speed, path.End));
                setup.Context.Report(0.9 * speed / highest, Invariant($"Following the equilibrium at {speed:G4} m/s"));
            }

            return stable[^1].Speed == speed;
        }

        double? beyond = Enumerable.Range(1, Steps).Select(step => (double?)(highest * step / Steps)).FirstOrDefault(speed => !Reaches(speed!.Value));
        for (int bisection = 0; beyond is { } upper && bisection < Bisections; bisection++)
        {
            double middle = (stable[^1].Speed + upper) / 2;
            beyond = Reaches(middle) ? upper : middle;
        }

        var last = stable[^1].Equilibrium;
        NonlinearStatics.Advise(setup, last);
        Dictionary<string, Table> tables = new()
        {
            ["equilibria"] = StaticTables.Steps(setup, "The stable equilibrium at each speed.", new("speed", "m/s"), stable.Select(point => (point.Speed, point.Equilibrium.State))),
        };
        if (beyond is null)
        {
            return None(Invariant($"The equilibrium stays statically stable up to {highest:G5} m/s."), tables);
        }

        return last.Softening is ( > 0.9, { } shape)
            ? Found(setup, last.Level.Pressure, shape, tables)
            : throw new AnalysisFailedException("noEquilibrium", Invariant(
                $"No stable equilibrium was found beyond {beyond:G5} m/s, although the stiffness does not vanish there. Try more elements, or a flutter analysis."))
            { Tables = tables };
    }

    private static Outcome None(string verdict, Dictionary<string, Table> tables) => new(new DivergenceSummary { Verdict = verdict, Divergence = null }, tables);

    private static Outcome Found(Setup setup, double pressure, double[] shape, Dictionary<string, Table> tables)
    {
        var condition = setup.Condition.AtPressure(pressure);
        Advice.OnSpeed(setup, condition);
        double peak = shape.Take(setup.Structure.Freedoms).Where((_, freedom) => freedom % 6 >= 3).MaxBy(Math.Abs);
        var rows = Tabulate.NodeRows(setup.Structure.Mesh, Vectors.Scaled(double.DegreesToRadians(1) / peak, shape));
        tables["divergenceShape"] = new("The shape that diverges, scaled to a largest rotation of 1°.", [.. Tabulate.NodeColumns], [.. rows]);
        string verdict = Invariant($"Divergence at {condition.Speed:G5} m/s, a dynamic pressure of {pressure:G5} Pa.");
        return new(new DivergenceSummary { Verdict = verdict, Divergence = condition.AsStaticBoundary() }, tables);
    }
}
