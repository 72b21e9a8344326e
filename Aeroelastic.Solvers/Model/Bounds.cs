namespace Aeroelastic.Solvers.Model;

/// <summary>The range of a number, or of every number in a list. Both ends are allowed unless marked open.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal class BoundsAttribute(double low, double high) : Attribute
{
    public double Low => low;

    public double High => high;

    public bool OpenLow { get; init; }

    public bool OpenHigh { get; init; }

    /// <summary>Why the range is what it is, where that is not obvious.</summary>
    public string? Reason { get; init; }
}

internal sealed class PositiveAttribute : BoundsAttribute
{
    public PositiveAttribute()
        : base(0, double.PositiveInfinity) => OpenLow = true;
}

internal sealed class NonNegativeAttribute() : BoundsAttribute(0, double.PositiveInfinity);

/// <summary>How many entries a list holds.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EntriesAttribute(int least, int most = int.MaxValue) : Attribute
{
    public int Least => least;

    public int Most => most;
}
