namespace Aeroelastic.Solvers.Analyses.Statics;

/// <summary>An equilibrium, however it was found.</summary>
/// <param name="Unknowns">The structure's unknowns, with each node's rotation as a rotation vector.</param>
/// <param name="Air">The air loads; null without aerodynamics.</param>
/// <param name="IsStable">Whether the equilibrium is statically stable.</param>
/// <param name="Iterations">The count of linear solves.</param>
internal sealed record StaticSolution(double[] Unknowns, SteadyAirLoads? Air, bool IsStable, int Iterations);
