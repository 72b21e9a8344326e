using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Aeroelastic.Solvers.Numerics.Differentiation;

/// <summary>
/// A number with its derivatives in twelve directions: the freedoms of two nodes, or of four points.
/// A residual written in these carries its own exact tangent.
/// </summary>
internal readonly struct Dual
{
    public const int Directions = 12;

    private readonly Vector256<double> low, middle, high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual(double value, Vector256<double> low, Vector256<double> middle, Vector256<double> high)
    {
        Value = value;
        this.low = low;
        this.middle = middle;
        this.high = high;
    }

    public double Value { get; }

    /// <summary>The derivative in one direction.</summary>
    public double this[int direction] => direction < 4 ? low[direction] : direction < 8 ? middle[direction - 4] : high[direction - 8];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Dual(double constant) => new(constant, default, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(in Dual a, in Dual b) => new(a.Value + b.Value, a.low + b.low, a.middle + b.middle, a.high + b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(in Dual a, in Dual b) => new(a.Value - b.Value, a.low - b.low, a.middle - b.middle, a.high - b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(in Dual a) => a.Chain(-a.Value, -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(double a, in Dual b) => b.Chain(a * b.Value, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(in Dual a, in Dual b) =>
        new(a.Value * b.Value, a.Value * b.low + b.Value * a.low, a.Value * b.middle + b.Value * a.middle, a.Value * b.high + b.Value * a.high);

    public static Dual operator /(in Dual a, in Dual b) => a * b.Chain(1 / b.Value, -1 / (b.Value * b.Value));

    /// <summary>A number that changes at the given rate in one direction alone.</summary>
    public static Dual Variable(double value, int direction, double rate = 1)
    {
        Span<double> rates = stackalloc double[Directions];
        rates[direction] = rate;
        return new(value, Vector256.Create<double>(rates), Vector256.Create<double>(rates[4..]), Vector256.Create<double>(rates[8..]));
    }

    public static Dual Sqrt(in Dual a) => a.Chain(Math.Sqrt(a.Value), 0.5 / Math.Sqrt(a.Value));

    public static Dual Sin(in Dual a) => a.Chain(Math.Sin(a.Value), Math.Cos(a.Value));

    public static Dual Cos(in Dual a) => a.Chain(Math.Cos(a.Value), -Math.Sin(a.Value));

    public static Dual Atan2(in Dual y, in Dual x) =>
        (x.Value * y - y.Value * x).Chain(Math.Atan2(y.Value, x.Value), 1 / (x.Value * x.Value + y.Value * y.Value));

    /// <summary>The derivative along a combination of the directions.</summary>
    public double Along(ReadOnlySpan<double> weights) =>
        Vector256.Sum(low * Vector256.Create(weights) + middle * Vector256.Create(weights[4..]) + high * Vector256.Create(weights[8..]));

    /// <summary>A polynomial in this number, from its constant term up.</summary>
    public Dual Polynomial(params ReadOnlySpan<double> coefficients)
    {
        double value = 0, slope = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            (value, slope) = (value * Value + coefficients[power], slope * Value + value);
        }

        return Chain(value, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual Chain(double value, double slope) => new(value, slope * low, slope * middle, slope * high);
}
