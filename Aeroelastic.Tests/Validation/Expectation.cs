using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace Aeroelastic.Tests.Validation;

/// <summary>What one place of a summary must hold: a value within a relative tolerance, a range, or exactly some JSON.</summary>
internal sealed class Expectation(JsonObject wanted)
{
    public Comparison Compare(JsonNode summary)
    {
        string path = (string)wanted["path"]!;
        bool isPresent = JsonPointer.TryGet(summary, path, out var got);
        string computed = isPresent ? Show(got) : "absent";
        if (wanted.TryGetPropertyValue("equals", out var exact))
        {
            return new(path, Show(exact), computed, isPresent && JsonNode.DeepEquals(exact, got));
        }

        if (wanted["between"] is JsonArray ends)
        {
            return new(path, $"{Show(ends[0])} to {Show(ends[1])}", computed, Real(got) >= Real(ends[0]) && Real(got) <= Real(ends[1]));
        }

        Complex reference = Number(wanted["value"]);
        double miss = (Number(got) - reference).Magnitude, tolerance = (double)wanted["tolerance"]!;
        return new(path, Show(wanted["value"]), computed, miss <= tolerance * reference.Magnitude, miss / reference.Magnitude, tolerance);
    }

    private static double Real(JsonNode? node) => node is JsonValue value && value.TryGetValue(out double number) ? number : double.NaN;

    private static Complex Number(JsonNode? node) => node is JsonArray { Count: 2 } parts ? new Complex(Real(parts[0]), Real(parts[1])) : Real(node);

    private static string Show(JsonNode? node) => node switch
    {
        JsonArray list => $"[{string.Join(", ", list.Select(Show))}]",
        _ when !double.IsNaN(Real(node)) => Real(node).ToString("G6", CultureInfo.InvariantCulture),
        _ => node?.ToJsonString() ?? "null",
    };
}

/// <summary>A computed value beside its reference. The difference and the tolerance are fractions of the reference, by modulus.</summary>
internal sealed record Comparison(string Path, string Reference, string Computed, bool Holds, double? Difference = null, double? Tolerance = null);
