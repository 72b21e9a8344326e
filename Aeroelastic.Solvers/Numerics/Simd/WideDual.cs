using System.Runtime.CompilerServices;

namespace Aeroelastic.Solvers.Numerics.Simd;

/// <summary>Wide numbers with their rates of change, so that a kernel gives its own exact derivative in one direction.</summary>
internal readonly struct WideDual<T>(T value, T rate) : IWide<WideDual<T>>
    where T : struct, IWide<T>
{
    private readonly T value = value, rate = rate;

    public static int Count => T.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator WideDual<T>(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> operator +(WideDual<T> a, WideDual<T> b) => new(a.value + b.value, a.rate + b.rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> operator -(WideDual<T> a, WideDual<T> b) => new(a.value - b.value, a.rate - b.rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> operator *(WideDual<T> a, WideDual<T> b) => new(a.value * b.value, a.value * b.rate + a.rate * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> operator /(WideDual<T> a, WideDual<T> b)
    {
        T inverse = 1 / b.value, quotient = a.value * inverse;
        return new(quotient, (a.rate - quotient * b.rate) * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> operator -(WideDual<T> a) => new(-a.value, -a.rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> Load(ReadOnlySpan<double> values) => new(T.Load(values), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> Load(ReadOnlySpan<double> values, ReadOnlySpan<double> rates) => new(T.Load(values), T.Load(rates));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> Splat(double value, double rate) => new(value, rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> Sqrt(WideDual<T> a)
    {
        T root = T.Sqrt(a.value);
        return new(root, a.rate / (root + root));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideDual<T> IfNegative(WideDual<T> test, WideDual<T> then, WideDual<T> otherwise) =>
        new(T.IfNegative(test.value, then.value, otherwise.value), T.IfNegative(test.value, then.rate, otherwise.rate));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(WideDual<T> a, Span<double> values, Span<double> rates)
    {
        a.value.Store(values);
        a.rate.Store(rates);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Span<double> values) => value.Store(values);
}
