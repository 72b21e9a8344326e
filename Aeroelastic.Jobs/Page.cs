using System.Text.Json.Serialization;

namespace Aeroelastic.Jobs;

/// <summary>Part of a list, newest first.</summary>
/// <param name="Items">The entries of this page.</param>
/// <param name="NextCursor">The cursor that gives the next page; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? NextCursor);

/// <summary>Which part of a list to fetch. Ids rise with time, so the id that ended the last page is the cursor.</summary>
internal sealed record PageRequest(int Limit, Guid? Before = null)
{
    /// <summary>One row more than the page holds shows whether another page follows.</summary>
    public int RowsToFetch => Limit + 1;

    public Page<T> Cut<T>(IReadOnlyList<T> fetched, Func<T, Guid> idOf) =>
        new([.. fetched.Take(Limit)], fetched.Count > Limit ? idOf(fetched[Limit - 1]).ToString("N") : null);
}
