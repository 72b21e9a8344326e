namespace Aeroelastic.Solvers.Aerodynamics.DoubletLattice;

/// <summary>
/// Quadrature weights across a doublet line for the kernel K1 T1 / r² + K2 T2 / r⁴, regrouped as
/// K1 (T1 / r² - 2 T2 / r⁴) + [(K2 + 2 K1) / r²] T2 / r². Each of Rodden's two terms grows without bound as a point nears the
/// line's plane. These two do not, so nearly coplanar surfaces need no special case.
/// </summary>
internal static class SpanwiseWeights
{
    /// <summary>Beyond this many half-widths the recurrence is stable downward, and within it upward.</summary>
    private const double Far = 2;

    /// <summary>
    /// The weights of K1 and of (K2 + 2 K1) / r² at each sample, for a line of unit half-width.
    /// With ζ = y - η + iz and γ the angle between the normals, their factors are Re(e^-iγ / ζ²) and -z Im(e^-iγ / ζ).
    /// </summary>
    /// <param name="scheme">The samples.</param>
    /// <param name="point">y + iz of the receiving point in the line's axes.</param>
    /// <param name="tilt">e^-iγ.</param>
    /// <param name="core">The radius about the line's ends inside which their influence fades.</param>
    /// <param name="planar">Receives the first weights.</param>
    /// <param name="nonPlanar">Receives the second.</param>
    public static void Fill(KernelScheme scheme, Complex point, Complex tilt, double core, Span<double> planar, Span<double> nonPlanar)
    {
        int count = scheme.Samples.Length;
        Span<Complex> simple = stackalloc Complex[count], squared = stackalloc Complex[count];
        if (point.Magnitude > Far + core)
        {
            MomentsFromAbove(point, simple, squared);
        }
        else
        {
            MomentsFromBelow(point, core, simple, squared);
        }

        planar.Clear();
        nonPlanar.Clear();
        for (int power = 0; power < count; power++)
        {
            double first = (tilt * squared[power]).Real, second = -point.Imaginary * (tilt * simple[power]).Imaginary;
            for (int sample = 0; sample < count; sample++)
            {
                planar[sample] += scheme.Lagrange[power, sample] * first;
                nonPlanar[sample] += scheme.Lagrange[power, sample] * second;
            }
        }
    }

    // The moments ∫ ηⁿ / ζ and ∫ ηⁿ / ζ² over -1 to 1. In the line's plane they are principal value and finite part.
    private static void MomentsFromBelow(Complex point, double core, Span<Complex> simple, Span<Complex> squared)
    {
        Complex toLeft = point + 1, toRight = point - 1;
        double left = Math.Max(toLeft.Magnitude, core), right = Math.Max(toRight.Magnitude, core);
        simple[0] = new(Math.Log(left / right), point.Imaginary == 0 ? 0 : toLeft.Phase - toRight.Phase);
        squared[0] = Complex.Conjugate(toRight) / (right * right) - Complex.Conjugate(toLeft) / (left * left);
        for (int n = 1; n < simple.Length; n++)
        {
            simple[n] = point * simple[n - 1] - PowerIntegral(n - 1);
            squared[n] = point * squared[n - 1] - simple[n - 1];
        }
    }

    private static void MomentsFromAbove(Complex point, Span<Complex> simple, Span<Complex> squared)
    {
        Complex inverse = 1 / point, first = 0, second = 0;
        for (int n = simple.Length + (int)(50 / Math.Log2(point.Magnitude)); n >= 0; n--)
        {
            first = (first + PowerIntegral(n)) * inverse;
            second = (second + first) * inverse;
            if (n < simple.Length)
            {
                (simple[n], squared[n]) = (first, second);
            }
        }
    }

    private static double PowerIntegral(int power) => power % 2 == 0 ? 2.0 / (power + 1) : 0;
}
