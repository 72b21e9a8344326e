namespace Aeroelastic.Solvers.Model;

/// <summary>A field that takes either one value or a list of them.</summary>
/// <typeparam name="T">The type of each value.</typeparam>
public sealed class OneOrMany<T>
{
    /// <summary>One value.</summary>
    public OneOrMany(T value) => Values = [value];

    /// <summary>A list of values.</summary>
    public OneOrMany(IReadOnlyList<T> values) => (Values, IsList) = (values, true);

    /// <summary>The value or values.</summary>
    public IReadOnlyList<T> Values { get; }

    /// <summary>Whether a list was given.</summary>
    public bool IsList { get; }

    /// <summary>The entry of a list, or the one value that stands for every entry.</summary>
    internal T this[int index] => Values[IsList ? index : 0];

    /// <summary>One value.</summary>
    public static implicit operator OneOrMany<T>(T value) => new(value);

    /// <summary>A list of values.</summary>
    public static implicit operator OneOrMany<T>(T[] values) => new(values);
}
