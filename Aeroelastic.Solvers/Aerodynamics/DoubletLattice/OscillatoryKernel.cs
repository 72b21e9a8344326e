using System.Runtime.CompilerServices;
using Aeroelastic.Solvers.Numerics.Simd;

namespace Aeroelastic.Solvers.Aerodynamics.DoubletLattice;

/// <summary>
/// Landahl's kernel of an oscillating pressure doublet in subsonic flow, less its steady value, in the notation of
/// Rodden, Giesing and Kalman (1972). It is evaluated at one distance r across the wind and many distances x along it,
/// because every coefficient of its series depends on r alone.
/// </summary>
internal sealed class OscillatoryKernel(KernelScheme scheme, double mach, double wavenumber)
{
    /// <summary>Added to the series' terms, because subnormal numbers are slow on some processors.</summary>
    private const double Underflow = 1e-150;

    // For each term: a / (p² + k²), that times p, and both divided by (p² + k²) again.
    private readonly double[] terms = new double[4 * scheme.Rates.Length];
    private double r, k, realI1AtZero, realI2AtZero;

    public void MoveTo(double distance)
    {
        (r, k, realI1AtZero, realI2AtZero) = (distance, wavenumber * distance, 1, 2);
        for (int n = 0; n < scheme.Rates.Length; n++)
        {
            double p = scheme.Rates[n], inverse = 1 / (p * p + k * k), term = scheme.Amplitudes[n] * inverse;
            (terms[4 * n], terms[4 * n + 1], terms[4 * n + 2], terms[4 * n + 3]) = (term, term * p, term * inverse, term * inverse * p);
            realI1AtZero -= k * k * term;
            realI2AtZero -= 2 * k * k * k * k * term * inverse;
        }
    }

    /// <summary>Adds first · (K1 e^-iωx/V - K10) + second · (K2 e^-iωx/V - K20) at x = offset - sample · sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(ReadOnlySpan<double> offset, ReadOnlySpan<double> sweep, double sample, double first, double second, Span<double> real, Span<double> imaginary)
        where T : struct, IWide<T>
    {
        double beta2 = 1 - mach * mach, across = beta2 * r * r, scale = 1 / (beta2 * r), k2 = k * k;
        ReadOnlySpan<double> series = terms;
        bool ratesDouble = scheme.RatesDouble, isPlanar = second == 0;
        for (int i = 0; i < offset.Length; i += T.Count)
        {
            T x = T.Load(offset[i..]) - sample * T.Load(sweep[i..]);
            T distance = T.Sqrt(x * x + across), inverseDistance = 1 / distance;
            T u = scale * (mach * distance - x), size = T.IfNegative(u, -u, u), mirror = T.IfNegative(u, -1, 1);
            T root = scale * (distance - mach * x), inverseRoot = 1 / root, tail = inverseRoot / (root + size);

            T decay = T.Exp(-scheme.FirstRate * size), step = decay, s0 = 0, s1 = 0, t0 = 0, t1 = 0;
            for (int n = 0; n < series.Length; n += 4)
            {
                (s0, s1, t0, t1) = (s0 + series[n] * decay, s1 + series[n + 1] * decay, t0 + series[n + 2] * decay, t1 + series[n + 3] * decay);
                decay = decay * (ratesDouble ? decay : step) + Underflow;
            }

            // Each K is a constant, present only for u < 0, plus a factor times e^-iku, since I(u) = 2 Re I(0) - conj I(-u).
            T radiated = mach * r * inverseDistance * inverseRoot, cosine = x * inverseDistance;
            T factorReal = -first * (mirror * (tail - k2 * s0) + radiated), factorImaginary = first * k * s1;
            T steady = -first * (1 + cosine);
            if (!isPlanar)
            {
                T inverseRoot2 = inverseRoot * inverseRoot, spread = across * inverseDistance * inverseDistance;
                T i2Real = 2 * tail - size * inverseRoot * inverseRoot2 + k2 * (size * s1 - 2 * k2 * t0);
                T i2Imaginary = k * (size * tail - s1 - k2 * (2 * t1 + size * s0));
                factorReal += second * (mirror * i2Real + radiated * (spread + inverseRoot2 * (2 + mach * r * u * inverseDistance)));
                factorImaginary += second * (i2Imaginary + k * mach * r * inverseDistance * radiated);
                steady += second * (2 + cosine * (2 + spread));
            }

            T constant = T.IfNegative(u, 2 * (second * realI2AtZero - first * realI1AtZero), 0);
            var (wakeSin, wakeCos) = T.SinCos(wavenumber * x);
            var (sin, cos) = T.SinCos(k * u + wavenumber * x);
            (T.Load(real[i..]) + factorReal * cos + factorImaginary * sin + constant * wakeCos - steady).Store(real[i..]);
            (T.Load(imaginary[i..]) + factorImaginary * cos - factorReal * sin - constant * wakeSin).Store(imaginary[i..]);
        }
    }
}
