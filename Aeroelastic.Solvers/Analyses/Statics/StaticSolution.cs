using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Analyses.Statics;

/// <summary>An equilibrium, however it was found.</summary>
/// <param name="Unknowns">The structure's unknowns, with each node's rotation as a rotation vector.</param>
/// <param name="Air">The air loads; null without aerodynamics.</param>
/// <param name="IsStable">Whether the equilibrium is statically stable.</param>
/// <param name="Iterations">The count of linear solves.</param>
internal sealed record StaticSolution(double[] Unknowns, SteadyAirLoads? Air, bool IsStable, int Iterations);

/// <summary>Steady air loads, per unit dynamic pressure.</summary>
/// <param name="Positions">Of the surfaces' points.</param>
/// <param name="Forces">On those points.</param>
/// <param name="Normals">Of each strip.</param>
/// <param name="Incidences">Each strip's angle to the undisturbed wind, in radians.</param>
/// <param name="LiftDirection">In model axes.</param>
/// <param name="Drag">Along the wind.</param>
internal sealed record SteadyAirLoads(double[] Positions, double[] Forces, Vec3[] Normals, double[] Incidences, Vec3 LiftDirection, double Drag);
