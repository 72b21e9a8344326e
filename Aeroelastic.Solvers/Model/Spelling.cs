namespace Aeroelastic.Solvers.Model;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int MostListed = 24;

    /// <summary>The known name that is close to the given one, if any.</summary>
    public static string? Nearest(string given, IEnumerable<string> known) =>
        known.Select(name => (Name: name, Distance: Distance(Folded(given), Folded(name))))
            .Where(match => match.Distance <= Math.Max(2, match.Name.Length / 3) || Overlaps(given, match.Name))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();

    /// <summary>A sentence that rejects a name and offers the nearest, or else all, of the known ones.</summary>
    public static string Unknown(string what, string given, IReadOnlyCollection<string> known)
    {
        string advice = Nearest(given, known) is { } nearest ? $"Did you mean {ErrorList.Quote(nearest)}?"
            : known.Count == 0 ? "There are none."
            : $"Known: {string.Join(", ", known.Take(MostListed).Select(ErrorList.Quote))}.";
        return $"Unknown {what} {ErrorList.Quote(given)}. {advice}";
    }

    private static bool Overlaps(string given, string name) =>
        Math.Min(given.Length, name.Length) >= 4
        && (name.Contains(given, StringComparison.OrdinalIgnoreCase) || given.Contains(name, StringComparison.OrdinalIgnoreCase));

    private static string Folded(string text) => text[..Math.Min(text.Length, LongestCompared)].ToUpperInvariant();

    // Levenshtein's edit distance, one row at a time.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, 1 + Math.Min(row[j], row[j - 1]));
            }
        }

        return row[^1];
    }
}
