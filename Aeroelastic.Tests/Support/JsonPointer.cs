using System.Globalization;
using System.Text.Json.Nodes;

namespace Aeroelastic.Tests;

/// <summary>Reads and writes the place that a JSON Pointer names. Escapes are not needed here.</summary>
internal static class JsonPointer
{
    /// <summary>False if the place is absent, which differs from holding null.</summary>
    public static bool TryGet(JsonNode document, string pointer, out JsonNode? value)
    {
        value = document;
        foreach (string key in pointer.Split('/').Skip(1))
        {
            if (value is JsonArray list && int.TryParse(key, out int index) && index < list.Count)
            {
                value = list[index];
            }
            else if (value is not JsonObject members || !members.TryGetPropertyValue(key, out value))
            {
                value = null;
                return false;
            }
        }

        return true;
    }

    public static void Set(JsonNode document, string pointer, JsonNode? value)
    {
        int slash = pointer.LastIndexOf('/');
        string key = pointer[(slash + 1)..];
        if (!TryGet(document, pointer[..slash], out var parent) || parent is null)
        {
            throw new KeyNotFoundException($"Nothing holds {pointer}.");
        }

        if (parent is JsonArray list)
        {
            list[int.Parse(key, CultureInfo.InvariantCulture)] = value;
        }
        else
        {
            parent[key] = value;
        }
    }
}
