using System.Runtime.CompilerServices;
using Aeroelastic.Solvers.Numerics.Simd;

namespace Aeroelastic.Solvers.Aerodynamics;

/// <summary>
/// The velocity that straight vortices of unit strength induce. Each takes the vectors from its ends to the point, their
/// lengths, and the square of a core radius inside which the velocity falls to zero, as in a Rankine vortex.
/// </summary>
internal static class BiotSavart
{
    private const double Quarter = 1 / (4 * Math.PI);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVec<T> Segment<T>(in WideVec<T> fromStart, T startDistance, in WideVec<T> fromEnd, T endDistance, T coreSquared)
        where T : struct, IWide<T>
    {
        // Beside the segment, the bracket is half the squared distance from it times (sum of distances)² / product.
        T product = startDistance * endDistance, sum = startDistance + endDistance;
        T denominator = product * (product + fromStart.Dot(fromEnd)), least = 0.5 * coreSquared * sum * sum;
        return Quarter * sum / T.IfNegative(denominator - least, least, denominator) * fromStart.Cross(fromEnd);
    }

    /// <summary>A vortex from a point to infinity along a unit direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVec<T> Trailing<T>(in WideVec<T> fromStart, T startDistance, in WideVec<T> direction, T coreSquared)
        where T : struct, IWide<T>
    {
        var swirl = direction.Cross(fromStart);
        T squared = swirl.Dot(swirl);
        return Quarter * (startDistance + direction.Dot(fromStart)) / (startDistance * T.IfNegative(squared - coreSquared, coreSquared, squared)) * swirl;
    }
}
