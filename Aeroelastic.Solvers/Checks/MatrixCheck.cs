using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics.Dense;

namespace Aeroelastic.Solvers.Checks;

/// <summary>Checks a stiffness or inertia matrix: its size, its symmetry, and that no direction has negative energy.</summary>
internal static class MatrixCheck
{
    /// <summary>Tables are often printed to six figures.</summary>
    private const double Rounding = 1e-5;

    private const double NearlySingular = 1e-12;

    public static void Run(IReadOnlyList<IReadOnlyList<double>> rows, int[] orders, bool mayBeSingular, string pointer, ErrorList errors)
    {
        if (!errors.IsSound(pointer))
        {
            return;
        }

        int n = rows.Count;
        if (!orders.Contains(n) || rows.Any(row => row.Count != n))
        {
            errors.Add(pointer, $"Expected a {string.Join(" or ", orders.Select(order => $"{order}×{order}"))} matrix, as a list of rows.");
            return;
        }

        string definite = mayBeSingular ? "positive semi-definite" : "positive definite";
        for (int i = 0; i < n; i++)
        {
            if (rows[i][i] < (mayBeSingular ? 0 : 1 / Limits.Magnitude))
            {
                errors.Add($"{pointer}/{i}/{i}", Invariant($"The matrix is not {definite}: this diagonal entry is {rows[i][i]}."));
            }
        }

        if (!errors.IsSound(pointer))
        {
            return;
        }

        // Scaled to a unit diagonal, the test does not depend on the units of each row.
        double least = mayBeSingular ? Math.Max(Rounding * Enumerable.Range(0, n).Max(i => rows[i][i]), 1e-150) : 0;
        var scaled = RealMatrix.Build.Dense(n, n, (i, j) => rows[i][j] / Math.Sqrt(Math.Max(rows[i][i], least) * Math.Max(rows[j][j], least)));
        foreach (var (i, j, _) in scaled.EnumerateIndexed().Where(entry => entry.Item1 > entry.Item2 && Math.Abs(entry.Item3 - scaled[entry.Item2, entry.Item1]) > Rounding))
        {
            errors.Add($"{pointer}/{i}/{j}", Invariant($"The matrix must be symmetric, but this is {rows[i][j]} and its mirror entry is {rows[j][i]}."));
        }

        if (errors.IsSound(pointer) && !(ManagedKernels.Instance.SymmetricEigen(0.5 * (scaled + scaled.Transpose()))?.Values.Min() > (mayBeSingular ? -Rounding : NearlySingular)))
        {
            errors.Add(pointer, $"The matrix is not {definite}: its couplings are too large for its diagonal.");
        }
    }
}
