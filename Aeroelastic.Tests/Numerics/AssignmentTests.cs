using Aeroelastic.Solvers.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Aeroelastic.Tests.Numerics;

public sealed class AssignmentTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 5)]
    [InlineData(4, 7)]
    public void AssignmentIsAsCheapAsBruteForce(int rows, int columns)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            // Whole numbers of both signs give many ties.
            double[,] cost = Matrix<double>.Build.Dense(rows, columns, (_, _) => random.Next(-5, 6)).ToArray();
            double Cheapest(int row, int[] unused) => row == rows ? 0 : unused.Min(column => cost[row, column] + Cheapest(row + 1, [.. unused.Except([column])]));

            int[] chosen = Assignment.Cheapest(cost);

            Assert.Equal(rows, chosen.Distinct().Count());
            Assert.Equal(Cheapest(0, [.. Enumerable.Range(0, columns)]), chosen.Select((column, row) => cost[row, column]).Sum());
        }
    }
}
