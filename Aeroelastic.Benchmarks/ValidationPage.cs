using Aeroelastic.Tests;
using Aeroelastic.Tests.Validation;

namespace Aeroelastic.Benchmarks;

/// <summary>Writes the tables between the two markers of docs/validation.md.</summary>
internal static class ValidationPage
{
    private const string Start = "<!-- generated: start -->", End = "<!-- generated: end -->";

    /// <summary>False if a value misses its reference. The page then shows the miss.</summary>
    public static bool Regenerate()
    {
        string path = Checkout.PathOf("docs", "validation.md");
        if (File.ReadAllText(path).Split([Start, End], StringSplitOptions.None) is not [var before, _, var after])
        {
            throw new InvalidDataException($"{path} must hold {Start} and then {End}, once each.");
        }

        List<string> lines = [];
        int misses = 0;
        foreach (var file in CaseRun.InFolder(CaseRun.ValidationFolder).GroupBy(run => (run.File, run.Title, run.Source)))
        {
            lines.AddRange(
            [
                "", $"### {file.Key.Title}", "", $"Case `{file.Key.File}.json`. Source: {file.Key.Source.TrimEnd('.')}.", "",
                "| Run | Quantity | Reference | Computed | Difference | Tolerance |", "|---|---|--:|--:|--:|--:|",
            ]);
            foreach (var run in file)
            {
                Console.WriteLine($"{run.Title}: {run.Name}");
                var comparisons = run.Compare(run.Solve(new()));
                lines.AddRange(comparisons.Select((comparison, index) => Row(index == 0 ? run.Name : "", comparison)));
                misses += comparisons.Count(comparison => !comparison.Holds);
            }
        }

        File.WriteAllText(path, string.Join('\n', [before + Start, .. lines, "", End + after]));
        Console.WriteLine($"Wrote {path}. Values that miss their reference: {misses}.");
        return misses == 0;
    }

    private static string Row(string run, Comparison comparison) =>
        $"| {run} | `{comparison.Path[1..]}` | {comparison.Reference} | {comparison.Computed}{(comparison.Holds ? "" : " **(miss)**")} "
        + $"| {comparison.Difference:0.00 %} | {comparison.Tolerance:0.#### %} |";
}
