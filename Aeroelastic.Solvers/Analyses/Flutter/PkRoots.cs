using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses.Flutter;

/// <summary>
/// The p-k method, with the real part of Q as a stiffness and the imaginary part as a damping. The j-th lowest frequency is a
/// continuous function of the frequency assumed for Q, so each j has a matched root, and no two can land on the same one.
/// </summary>
internal sealed class PkRoots(LinearProblem problem, LoadTable table, SolveContext context)
{
    private const int MostIterations = 120;
    private const double Tolerance = 1e-7;

    private readonly int n = problem.Order;

    public RootSet Find(FlightCondition condition, IReadOnlyList<Root> estimates)
    {
        Root[] ordered = [.. estimates.OrderBy(root => root.Value.Imaginary).ThenBy(root => root.Value.Real)], roots = new Root[n];
        context.For(n, rank => roots[rank] = Match(condition, rank, ordered[rank]));
        return new(roots, RootSet.GrowthOf(context.Eigenvalues(StateMatrix(condition, 0))));
    }

    private Root Match(FlightCondition condition, int rank, Root estimate)
    {
        double steady = table.Bottom * condition.Speed, assumed = Math.Max(estimate.Value.Imaginary, 0), low = 0, high = double.PositiveInfinity;
        (double Assumed, double Excess)? last = null;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var matrix = StateMatrix(condition, assumed);
            var root = Ranked(context.Eigenvalues(matrix))[rank];
            double excess = root.Imaginary - assumed;
            (low, high) = excess > 0 ? (assumed, high) : (low, assumed);
            if (Math.Min(Math.Abs(excess), high - low) <= Tolerance * root.Magnitude || Math.Max(assumed, root.Imaginary) <= steady)
            {
                return new(root, Shape(matrix, root, estimate.Shape));
            }

            // Secant steps, kept inside the bracket; every fourth step halves it, so that the loop ends even at a kink.
            double next = last is var (before, excessBefore) && excess != excessBefore ? assumed - excess * (assumed - before) / (excess - excessBefore) : root.Imaginary;
            bool isUseful = next >= low && next < high && next != assumed && (iteration < 8 || iteration % 4 != 0);
            (last, assumed) = ((assumed, excess), isUseful ? next : double.IsFinite(high) ? (low + high) / 2 : Math.Max(root.Imaginary, 1.05 * assumed));
        }

        throw new AnalysisFailedException("rootNotConverged", Invariant(
            $"The p-k iteration did not converge near {assumed / Math.Tau:G4} Hz at {condition.Speed:G5} m/s. Try the method stateSpace."));
    }

    // One root of each conjugate pair, and the less stable half of the real ones, by rising frequency.
    private Complex[] Ranked(Complex[] values) =>
        [.. values.Where(value => value.Imaginary >= 0).OrderBy(value => value.Imaginary).ThenBy(value => value.Real).TakeLast(n)];

    private RealMatrix StateMatrix(FlightCondition condition, double frequency)
    {
        double wavenumber = Math.Max(frequency / condition.Speed, table.Bottom), pressure = condition.Pressure;
        ComplexMatrix lagging = table.At(wavenumber, n), inPhase = wavenumber > table.Bottom ? lagging : table.At(0, n);
        var matrix = RealMatrix.Build.Dense(2 * n, 2 * n);
        for (int j = 0; j < n; j++)
        {
            matrix.At(j, n + j, 1);
            for (int i = 0; i < n; i++)
            {
                matrix.At(n + i, j, pressure * inPhase.At(i, j).Real - problem.Stiffness.At(i, j));
                matrix.At(n + i, n + j, pressure * lagging.At(i, j).Imaginary / (wavenumber * condition.Speed) - problem.Damping.At(i, j));
            }
        }

        return matrix;
    }

    // Inverse iteration. Starting from the estimate keeps the shapes of a repeated root apart, and each where it was.
    private Complex[] Shape(RealMatrix state, Complex root, Complex[] estimate)
    {
        var p = root * new Complex(1 + 1e-9, 1e-9);
        var impedance = ComplexMatrix.Build.Dense(n, n, (i, j) => (i == j ? p * p : 0) - p * state.At(n + i, n + j) - state.At(n + i, j));
        if (DenseLu<Complex>.Factor(impedance.AsBlock(), context) is not { } factors)
        {
            return estimate;
        }

        Complex[] shape = [.. estimate.Select((entry, i) => entry + 1e-4 / (i + 1))];
        for (int pass = 0; pass < 2; pass++)
        {
            factors.Solve(new(shape, n, 1));
            double size = shape.Max(entry => entry.Magnitude);
            shape = Array.ConvertAll(shape, entry => entry / size);
        }

        return Array.TrueForAll(shape, Complex.IsFinite) ? shape : estimate;
    }
}
