using System.Numerics;
using System.Runtime.Intrinsics;

namespace Aeroelastic.Solvers.Numerics.Simd;

/// <summary>Several numbers worked on at once, so that a kernel is written once and reads like its formula.</summary>
internal interface IWide<T>
    where T : struct, IWide<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T Load(ReadOnlySpan<double> values);

    static abstract T Sqrt(T a);

    static abstract T IfNegative(T test, T then, T otherwise);

    /// <summary>Loads values with their rates of change. A type that carries no rates drops them, here and below.</summary>
    static virtual T Load(ReadOnlySpan<double> values, ReadOnlySpan<double> rates) => T.Load(values);

    static virtual T Splat(double value, double rate) => value;

    static virtual void Store(T a, Span<double> values, Span<double> rates) => a.Store(values);

    void Store(Span<double> values);
}

/// <summary>Wide numbers with the functions that oscillatory kernels need.</summary>
internal interface IWideTranscendental<T> : IWide<T>
    where T : struct, IWideTranscendental<T>
{
    static abstract T Exp(T a);

    static abstract (T Sin, T Cos) SinCos(T a);
}

/// <summary>The vector width that a kernel runs at.</summary>
internal enum SimdWidth
{
    Scalar,
    Native,
    Avx512,
}

internal static class Wide
{
    /// <summary>Arrays padded to a multiple of this suit every width.</summary>
    public const int Padding = 8;

    public static SimdWidth Best { get; } =
        Vector512.IsHardwareAccelerated ? SimdWidth.Avx512 : Vector.IsHardwareAccelerated ? SimdWidth.Native : SimdWidth.Scalar;

    public static int Padded(int count) => (count + Padding - 1) / Padding * Padding;
}
