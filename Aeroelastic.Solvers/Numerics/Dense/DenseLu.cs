using System.Numerics;

namespace Aeroelastic.Solvers.Numerics.Dense;

/// <summary>LU factors with partial pivoting, built in blocks so that the work is threaded and can be stopped between them.</summary>
internal sealed class DenseLu<T>
    where T : unmanaged, INumberBase<T>
{
    private const int PanelWidth = 128;
    private const int ChunkWidth = 256;

    private readonly Block<T> factors;
    private readonly int[] pivots;
    private readonly SolveContext context;

    private DenseLu(Block<T> factors, SolveContext context) => (this.factors, pivots, this.context) = (factors, new int[factors.Rows], context);

    /// <summary>The smallest pivot over the largest: a cheap sign of a nearly singular matrix.</summary>
    public double PivotRatio
    {
        get
        {
            double[] sizes = [.. Enumerable.Range(0, pivots.Length).Select(i => DenseAlgebra.Size(factors.Column(i)[i]))];
            return sizes.Length == 0 ? 1 : sizes.Min() / sizes.Max();
        }
    }

    /// <summary>Factors a square matrix in place. Null if it is singular.</summary>
    public static DenseLu<T>? Factor(Block<T> matrix, SolveContext context)
    {
        var lu = new DenseLu<T>(matrix, context);
        for (int start = 0; start < matrix.Rows; start += PanelWidth)
        {
            int width = Math.Min(PanelWidth, matrix.Rows - start), end = start + width;
            if (!context.Kernels.Factor(matrix.Slice(start, start, matrix.Rows - start, width), lu.pivots.AsSpan(start, width)))
            {
                return null;
            }

            lu.InChunks(matrix.Slice(0, end, matrix.Rows, matrix.Columns - end), chunk => lu.Eliminate(start, chunk));
        }

        return lu;
    }

    /// <summary>Overwrites right-hand sides with their solutions.</summary>
    public void Solve(Block<T> sides) => InChunks(sides, chunk =>
    {
        for (int start = 0; start < pivots.Length; start += PanelWidth)
        {
            Eliminate(start, chunk);
        }

        for (int end = pivots.Length; end > 0; end -= PanelWidth)
        {
            context.ThrowIfCancelled();
            int width = Math.Min(PanelWidth, end), start = end - width;
            var solved = chunk.Slice(start, 0, width, chunk.Columns);
            context.Kernels.SolveTriangle(factors.Slice(start, start, width, width), lower: false, solved);
            if (start > 0)
            {
                context.Kernels.MultiplyAdd(-T.One, factors.Slice(0, start, start, width), solved, chunk.Slice(0, 0, start, chunk.Columns));
            }
        }
    });

    // One panel's row exchanges and elimination. Earlier panels are never exchanged, so Solve repeats the steps in this order.
    private void Eliminate(int start, Block<T> columns)
    {
        context.ThrowIfCancelled();
        int width = Math.Min(PanelWidth, pivots.Length - start), end = start + width, below = pivots.Length - end;
        for (int j = 0; j < columns.Columns; j++)
        {
            var column = columns.Column(j);
            for (int i = start; i < end; i++)
            {
                (column[i], column[start + pivots[i]]) = (column[start + pivots[i]], column[i]);
            }
        }

        var top = columns.Slice(start, 0, width, columns.Columns);
        context.Kernels.SolveTriangle(factors.Slice(start, start, width, width), lower: true, top);
        if (below > 0)
        {
            context.Kernels.MultiplyAdd(-T.One, factors.Slice(end, start, below, width), top, columns.Slice(end, 0, below, columns.Columns));
        }
    }

    private void InChunks(Block<T> columns, Action<Block<T>> work) =>
        context.For(
            (columns.Columns + ChunkWidth - 1) / ChunkWidth,
            index => work(columns.Slice(0, index * ChunkWidth, columns.Rows, Math.Min(ChunkWidth, columns.Columns - index * ChunkWidth))));
}
