using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Sparse;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Coupling;

/// <summary>
/// A factored sparse stiffness K, and problems in K - A for a load stiffness A known only by its action.
/// A is dense, so it is never formed: time and memory stay linear in the size of the structure.
/// </summary>
internal sealed class Flexibility(Structure structure, Func<double[], double[]> solve, SolveContext context)
{
    public Flexibility(Structure structure, SparseMatrix stiffness, SolveContext context)
        : this(structure, structure.Flexibility(stiffness), context)
    {
    }

    /// <summary>Null if the stiffness is singular.</summary>
    public static Flexibility? TryFactor(Structure structure, SparseMatrix stiffness, SolveContext context) =>
        structure.TryFactor(stiffness) is { } factors ? new(structure, factors, context) : null;

    public double[] Solve(double[] loads) => solve(loads);

    /// <summary>Solves (K - A) x = loads. Null if that is singular.</summary>
    public double[]? Solve(double[] loads, Func<double[], double[]> loadStiffness, double tolerance) =>
        Krylov.SolveShifted(Feedback(loadStiffness), structure.ToAngles(solve(loads)), tolerance, context) is { } motion
            ? solve(Vectors.Sum(loads, 1, loadStiffness(structure.FromAngles(motion))))
            : null;

    /// <summary>The largest real eigenvalue of K⁻¹A above a floor, with its shape. K - A has lost its stiffness once this reaches 1.</summary>
    public (double Gain, double[] Shape)? LargestGain(Func<double[], double[]> loadStiffness, double floor) =>
        Krylov.LargestRealEigenvalue(Feedback(loadStiffness), structure.Freedoms, floor, context) is var (gain, motion) ? (gain, structure.FromAngles(motion)) : null;

    private Func<double[], double[]> Feedback(Func<double[], double[]> loadStiffness) => motion => structure.ToAngles(solve(loadStiffness(structure.FromAngles(motion))));
}
