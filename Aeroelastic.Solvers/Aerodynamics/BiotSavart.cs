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

    /// <summary>The change of <see cref="Segment"/> with the given changes of the two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVec<T> SegmentChange<T>(
        in WideVec<T> fromStart, T startDistance, in WideVec<T> startChange, in WideVec<T> fromEnd, T endDistance, in WideVec<T> endChange, T coreSquared)
        where T : struct, IWide<T>
    {
        T product = startDistance * endDistance, sum = startDistance + endDistance, bracket = product + fromStart.Dot(fromEnd), inverseProduct = 1 / product;
        T startGrowth = fromStart.Dot(startChange) * endDistance * inverseProduct, endGrowth = fromEnd.Dot(endChange) * startDistance * inverseProduct;
        T productChange = startGrowth * endDistance + startDistance * endGrowth, sumChange = startGrowth + endGrowth;
        T least = 0.5 * coreSquared * sum * sum, outside = product * bracket - least, inverse = 1 / T.IfNegative(outside, least, product * bracket);
        T denominatorChange = T.IfNegative(
            outside, coreSquared * sum * sumChange, productChange * (bracket + product) + product * (startChange.Dot(fromEnd) + fromStart.Dot(endChange)));
        T factor = Quarter * inverse;
        return factor * (sumChange - sum * denominatorChange * inverse) * fromStart.Cross(fromEnd) + factor * sum * (startChange.Cross(fromEnd) + fromStart.Cross(endChange));
    }

    /// <summary>The change of <see cref="Trailing"/> with a change of the vector.</summary>
    public static WideVec<T> TrailingChange<T>(in WideVec<T> fromStart, T startDistance, in WideVec<T> startChange, in WideVec<T> direction, T coreSquared)
        where T : struct, IWide<T>
    {
        WideVec<T> swirl = direction.Cross(fromStart), swirlChange = direction.Cross(startChange);
        T squared = swirl.Dot(swirl), inverse = 1 / T.IfNegative(squared - coreSquared, coreSquared, squared), inverseDistance = 1 / startDistance;
        T cosine = direction.Dot(fromStart) * inverseDistance, cosineChange = (direction.Dot(startChange) - cosine * fromStart.Dot(startChange) * inverseDistance) * inverseDistance;
        T spreading = T.IfNegative(squared - coreSquared, 0, 2 * swirl.Dot(swirlChange) * inverse);
        return Quarter * inverse * ((cosineChange - (1 + cosine) * spreading) * swirl + (1 + cosine) * swirlChange);
    }
}
