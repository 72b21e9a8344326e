using System.Numerics;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Aerodynamics;

/// <summary>Factors a lattice's influence matrix, and refuses one that is singular.</summary>
internal static class LatticeFactors
{
    private const double SmallestPivotRatio = 1e-9;

    public static DenseLu<T> Of<T>(Block<T> influence, SolveContext context)
        where T : unmanaged, INumberBase<T> =>
        DenseLu<T>.Factor(influence, context) is { PivotRatio: > SmallestPivotRatio } factors
            ? factors
            : throw new AnalysisFailedException("singularLattice", "The lattice's influence matrix is singular. Check for surfaces that lie on one another or on their own image.");
}
