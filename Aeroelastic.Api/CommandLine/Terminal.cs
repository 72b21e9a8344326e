using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Aeroelastic.Solvers.Formats;

namespace Aeroelastic.Api.CommandLine;

/// <summary>Standard output, for text that may quote a user's names.</summary>
internal static partial class Terminal
{
    private static readonly JsonSerializerOptions Readable = new(JsonFormat.Options)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void WriteLine(string text = "") => Console.WriteLine(Plain(text));

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, Readable);

    /// <summary>The text without the characters that move the cursor, change colours or reverse the line.</summary>
    public static string Plain(string text) => Controls().Replace(text, " ");

    [GeneratedRegex(@"[\p{Cc}\u202A-\u202E\u2066-\u2069]")]
    private static partial Regex Controls();
}
