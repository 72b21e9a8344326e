using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses;

/// <summary>Static divergence, on the whole structure and not on a few modes.</summary>
internal static class DivergenceSolver
{
    public static Outcome Solve(Setup setup)
    {
        setup.Context.Report(0.1, "Finding divergence");
        if (setup.Linearized.Divergence() is not var (pressure, shape))
        {
            return new(new DivergenceSummary { Verdict = "The model does not diverge at any speed.", Divergence = null }, []);
        }

        var condition = setup.Condition.AtPressure(pressure);
        Advice.OnSpeed(setup, condition);
        double peak = shape.Take(setup.Structure.Freedoms).Where((_, freedom) => freedom % 6 >= 3).MaxBy(Math.Abs);
        var rows = Tabulate.NodeRows(setup.Structure.Mesh, Vectors.Scaled(double.DegreesToRadians(1) / peak, shape));
        return new(
            new DivergenceSummary
            {
                Verdict = Invariant($"Divergence at {condition.Speed:G5} m/s, a dynamic pressure of {pressure:G5} Pa."),
                Divergence = condition.AsStaticBoundary(),
            },
            new() { ["divergenceShape"] = new("The shape that diverges, scaled to a largest rotation of 1°.", [.. Tabulate.NodeColumns], [.. rows]) });
    }
}
