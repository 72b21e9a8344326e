namespace Aeroelastic.Solvers.Numerics.Sparse;

/// <summary>The span of some sparse rows, kept in echelon form. Entries should be of order one.</summary>
internal sealed class RowSpace
{
    private const double Negligible = 1e-9;

    private readonly List<(int Pivot, Dictionary<int, double> Row)> rows = [];
    private readonly Dictionary<int, int> rowOfPivot = [];

    /// <summary>Adds a row. False if the rows so far already span it.</summary>
    public bool Add(IEnumerable<(int Column, double Value)> entries)
    {
        var row = new Dictionary<int, double>();
        var pending = new SortedSet<int>();
        void Accumulate(int column, double value)
        {
            row[column] = row.GetValueOrDefault(column) + value;
            if (rowOfPivot.TryGetValue(column, out int earlier))
            {
                pending.Add(earlier);
            }
        }

        foreach (var (column, value) in entries)
        {
            Accumulate(column, value);
        }

        // A stored row holds no pivot of an earlier one, so taking them in order ends.
        while (pending.Count > 0)
        {
            var (pivot, stored) = rows[pending.Min];
            pending.Remove(pending.Min);
            row.Remove(pivot, out double factor);
            foreach (var (column, value) in stored)
            {
                Accumulate(column, -factor * value);
            }
        }

        var (best, size) = row.Count == 0 ? default : row.MaxBy(entry => Math.Abs(entry.Value));
        if (Math.Abs(size) < Negligible)
        {
            return false;
        }

        rowOfPivot[best] = rows.Count;
        rows.Add((best, row.Where(entry => entry.Key != best && entry.Value != 0).ToDictionary(entry => entry.Key, entry => entry.Value / size)));
        return true;
    }

    /// <summary>A basis of the vectors that every row annihilates: each is 1 in its own free column and 0 in the others'.</summary>
    public IEnumerable<(int FreeColumn, double[] Vector)> NullSpace(int columns)
    {
        foreach (int free in Enumerable.Range(0, columns).Where(column => !rowOfPivot.ContainsKey(column)))
        {
            double[] vector = new double[columns];
            vector[free] = 1;
            foreach (var (pivot, row) in Enumerable.Reverse(rows))
            {
                vector[pivot] = -row.Sum(entry => entry.Value * vector[entry.Key]);
            }

            yield return (free, vector);
        }
    }
}
