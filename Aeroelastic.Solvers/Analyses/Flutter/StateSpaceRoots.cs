using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses.Flutter;

/// <summary>The eigenvalues of one first-order system in modal displacements, modal velocities and aerodynamic states.</summary>
internal sealed class StateSpaceRoots(LinearProblem problem, RationalLoads loads, SolveContext context)
{
    private const int MostStates = 3000;

    public RootSet Find(FlightCondition condition)
    {
        int n = problem.Order;
        var (values, vectors) = context.Eigen(StateMatrix(condition));
        Root[] roots =
        [
            .. values.Index().Where(entry => entry.Item.Imaginary >= 0)
                .Select(entry => new Root(entry.Item, [.. Enumerable.Range(0, n).Select(i => vectors.At(i, entry.Index))])),
        ];
        return new(roots, RootSet.GrowthOf(values));
    }

    private RealMatrix StateMatrix(FlightCondition condition)
    {
        int n = problem.Order, lags = loads.Dynamics.RowCount;
        if (2 * n + lags > MostStates)
        {
            throw new AnalysisFailedException("tooManyStates", $"The state-space model would have {2 * n + lags} states, and the limit is {MostStates}. Use the method pk, or fewer strips or modes.");
        }

        double q = condition.Pressure, speed = condition.Speed;
        var mass = RealMatrix.Build.DenseIdentity(n) - q / (speed * speed) * loads.Mass;
        var accelerations = (q * loads.Stiffness - problem.Stiffness).Append(q / speed * loads.Damping - problem.Damping).Append(q * loads.Output);
        var factors = DenseLu<double>.Factor(mass.AsBlock(), context)
            ?? throw new AnalysisFailedException("singularMass", "The fitted apparent mass cancels the structure's. Use the method pk.");
        factors.Solve(accelerations.AsBlock());

        var matrix = RealMatrix.Build.Dense(2 * n + lags, 2 * n + lags);
        matrix.SetSubMatrix(0, n, RealMatrix.Build.DenseIdentity(n));
        matrix.SetSubMatrix(n, 0, accelerations);
        matrix.SetSubMatrix(2 * n, n, loads.Input.Append(speed * loads.Dynamics));
        return matrix;
    }
}
