using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Formats;

/// <summary>Writes tables as CSV (RFC 4180).</summary>
public static partial class CsvFormat
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>
    /// A table as CSV. Headings read "name [unit]", numbers read back exactly, and text that a spreadsheet would take for a
    /// formula has an apostrophe put before it.
    /// </summary>
    public static string Write(Table table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var csv = new StringBuilder();
        csv.AppendJoin(',', table.Columns.Select(Heading)).Append("\r\n");
        foreach (var row in table.Rows)
        {
            csv.AppendJoin(',', row.Select(Field)).Append("\r\n");
        }

        return csv.ToString();
    }

    private static string Heading(Column column) => Text(column.Unit.Length == 0 ? column.Name : $"{column.Name} [{column.Unit}]");

    private static string Field(Cell cell) => cell.Text is { } text ? Text(text) : cell.Number.ToString("R", CultureInfo.InvariantCulture);

    private static string Text(string text)
    {
        string inert = FormulaStart().Replace(text, "'$0");
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    // A spreadsheet that splits at semicolons or tabs starts a new cell inside our quotes, so those places count too.
    [GeneratedRegex("""(?<=^|[;\t\r\n])[\p{Zs}"]*[=+\-@＝＋－＠]""")]
    private static partial Regex FormulaStart();
}
