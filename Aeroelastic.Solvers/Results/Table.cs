namespace Aeroelastic.Solvers.Results;

/// <summary>Rows of values under named columns.</summary>
/// <param name="Description">What the table holds.</param>
/// <param name="Columns">Each column's name and unit.</param>
/// <param name="Rows">The rows, each with one cell for each column.</param>
public sealed record Table(string Description, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows);

/// <summary>The heading of a column.</summary>
/// <param name="Name">The quantity.</param>
/// <param name="Unit">Its unit; empty for text and pure numbers.</param>
public sealed record Column(string Name, string Unit = "");

/// <summary>A number or a text.</summary>
public readonly record struct Cell
{
    /// <summary>A number.</summary>
    public Cell(double number) => Number = number == 0 ? 0 : number;

    /// <summary>A text.</summary>
    public Cell(string text) => Text = text;

    /// <summary>The number; 0 in a text cell.</summary>
    public double Number { get; }

    /// <summary>The text; null in a number cell.</summary>
    public string? Text { get; }

    /// <summary>A number.</summary>
    public static implicit operator Cell(double number) => new(number);

    /// <summary>A text.</summary>
    public static implicit operator Cell(string text) => new(text);
}
