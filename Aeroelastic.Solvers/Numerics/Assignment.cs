namespace Aeroelastic.Solvers.Numerics;

/// <summary>The cheapest way to give each row its own column, by the Hungarian method with shortest augmenting paths.</summary>
internal static class Assignment
{
    /// <summary>The column of each row. Costs are finite, and there are at least as many columns as rows.</summary>
    public static int[] Cheapest(double[,] cost)
    {
        int rows = cost.GetLength(0), columns = cost.GetLength(1);
        double[] rowPrice = new double[rows], columnPrice = new double[columns];
        int[] columnOf = new int[rows], rowOf = [.. Enumerable.Repeat(-1, columns)];
        for (int newRow = 0; newRow < rows; newRow++)
        {
            double[] distance = [.. Enumerable.Repeat(double.PositiveInfinity, columns)];
            int[] reachedFrom = new int[columns];
            bool[] settled = new bool[columns];
            int nearest = -1;
            double reach = 0;

            // Dijkstra over reduced costs. Each pass settles a column, and a free one ends it.
            for (int row = newRow; row >= 0; row = rowOf[nearest])
            {
                nearest = -1;
                for (int column = 0; column < columns; column++)
                {
                    double through = reach + cost[row, column] - rowPrice[row] - columnPrice[column];
                    if (!settled[column] && through < distance[column])
                    {
                        (distance[column], reachedFrom[column]) = (through, row);
                    }

                    nearest = !settled[column] && (nearest < 0 || distance[column] < distance[nearest]) ? column : nearest;
                }

                (settled[nearest], reach) = (true, distance[nearest]);
            }

            rowPrice[newRow] += reach;
            for (int column = 0; column < columns; column++)
            {
                if (settled[column] && column != nearest)
                {
                    rowPrice[rowOf[column]] += reach - distance[column];
                    columnPrice[column] -= reach - distance[column];
                }
            }

            for (int row = -1; row != newRow;)
            {
                row = rowOf[nearest] = reachedFrom[nearest];
                (columnOf[row], nearest) = (nearest, columnOf[row]);
            }
        }

        return columnOf;
    }
}
