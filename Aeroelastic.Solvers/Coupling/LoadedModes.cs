using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Coupling;

/// <summary>
/// A basis about an equilibrium: the modes of the symmetric part of its stiffness. Follower loads and applied moments add a
/// skew part, which is kept in the reduced stiffness.
/// </summary>
internal sealed record LoadedModes(NaturalModes Basis, RealMatrix Stiffness)
{
    public static LoadedModes Of(Structure structure, CoupledState equilibrium, int count, IEnumerable<double[]> guesses, SolveContext context)
    {
        var transposed = equilibrium.Stiffness.Transpose();
        var skew = equilibrium.Stiffness.Combine(0.5, -0.5, transposed);
        var mass = structure.MassAt(equilibrium.State, context.Cancellation);
        var basis = NaturalModes.Of(structure, equilibrium.Stiffness.Combine(0.5, 0.5, transposed), mass, count, guesses, context);
        var coupling = context.Multiply(RealMatrix.Build.DenseOfRowArrays(basis.Shapes), RealMatrix.Build.DenseOfColumnArrays(basis.Shapes.Select(skew.Multiply)));
        return new(basis, RealMatrix.Build.DenseOfDiagonalArray([.. basis.Eigenvalues]) + 0.5 * (coupling - coupling.Transpose()));
    }

    /// <summary>The lowest modes of the whole stiffness, and whether every one of them is a steady oscillation.</summary>
    public (NaturalModes Modes, bool AreStable) Lowest(int count, SolveContext context)
    {
        var (values, vectors) = context.Eigen(Stiffness);
        int[] lowest = [.. Enumerable.Range(0, values.Length).OrderBy(i => values[i].Real).Take(count)];
        double[] Shape(int mode)
        {
            // A conjugate pair spans two real shapes: the real part and the imaginary.
            var phase = vectors.Column(mode).MaxBy(entry => entry.Magnitude);
            double[] weights = [.. vectors.Column(mode).Select(entry => values[mode].Imaginary < 0 ? (entry / phase).Imaginary : (entry / phase).Real)];
            return Basis.Combination(Vectors.Scaled(1 / Vectors.Norm(weights), weights));
        }

        double SquaredFrequency(Complex value) => value.Imaginary == 0 ? value.Real : Math.Pow(Complex.Sqrt(value).Real, 2);
        return (
            new([.. lowest.Select(i => SquaredFrequency(values[i]))], [.. lowest.Select(Shape)], Basis.Mass),
            values.OrderBy(value => value.Real).Take(Math.Max(count, values.Length / 2)).All(value => value.Real > 0 && Math.Abs(value.Imaginary) <= 2e-4 * value.Real));
    }
}
