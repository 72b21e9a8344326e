using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Numerics.Differentiation;

/// <summary>A rotation, as the images of the three axes, with its derivatives.</summary>
internal readonly struct DualFrame(in DualVec e1, in DualVec e2, in DualVec e3)
{
    /// <summary>Below this squared angle the closed forms lose digits, and their series are exact to round-off.</summary>
    private const double SmallAngleSquared = 1e-3;

    public readonly DualVec E1 = e1, E2 = e2, E3 = e3;

    public static implicit operator DualFrame(Frame constant) => new(constant.E1, constant.E2, constant.E3);

    public static DualVec operator *(in DualFrame frame, in DualVec local) => local.X * frame.E1 + local.Y * frame.E2 + local.Z * frame.E3;

    public static DualVec operator *(in DualFrame frame, Vec3 local) => local.X * frame.E1 + local.Y * frame.E2 + local.Z * frame.E3;

    public static DualFrame operator *(in DualFrame frame, in DualFrame local) => new(frame * local.E1, frame * local.E2, frame * local.E3);

    public static DualFrame operator *(in DualFrame frame, Frame local) => new(frame * local.E1, frame * local.E2, frame * local.E3);

    /// <summary>A frame that spins about the fixed axes at the given rate in three consecutive directions.</summary>
    public static DualFrame Variable(Frame value, int firstDirection, double rate = 1)
    {
        var spin = DualVec.Variable(default, firstDirection, rate);
        return new(value.E1 + spin.Cross(value.E1), value.E2 + spin.Cross(value.E2), value.E3 + spin.Cross(value.E3));
    }

    /// <summary>The rotation by a rotation vector (Rodrigues).</summary>
    public static DualFrame Exp(DualVec angle)
    {
        var (sine, versine, _) = Coefficients(angle);
        return new(Series(angle, sine, versine, Vec3.UnitX), Series(angle, sine, versine, Vec3.UnitY), Series(angle, sine, versine, Vec3.UnitZ));
    }

    /// <summary>T(θ) v: the spin that a change v of the rotation vector θ causes. Its transpose is T(-θ).</summary>
    public static DualVec Spin(in DualVec angle, in DualVec change)
    {
        var (_, versine, remainder) = Coefficients(angle);
        return Series(angle, versine, remainder, change);
    }

    /// <summary>T(θ)⁻¹ w: the change of the rotation vector θ that a spin w causes.</summary>
    public static DualVec AngleChange(in DualVec angle, in DualVec spin)
    {
        var squared = angle.Dot(angle);
        if (squared.Value < SmallAngleSquared)
        {
            return Series(angle, -0.5, squared.Polynomial(1 / 12.0, 1 / 720.0, 1 / 30240.0, 1 / 1209600.0), spin);
        }

        var half = 0.5 * Dual.Sqrt(squared);
        return Series(angle, -0.5, (1 - half * Dual.Cos(half) / Dual.Sin(half)) / squared, spin);
    }

    /// <summary>The components of a vector in this frame.</summary>
    public DualVec Resolve(in DualVec vector) => new(E1.Dot(vector), E2.Dot(vector), E3.Dot(vector));

    /// <summary>The axis, in this frame's axes, of the rotation that turns it into another, times the sine of the angle.</summary>
    public DualVec SineTo(in DualFrame other) => 0.5 * Resolve(E1.Cross(other.E1) + E2.Cross(other.E2) + E3.Cross(other.E3));

    /// <summary>The rotation vector, in this frame's axes, that turns it into another. It must be short of half a turn.</summary>
    public DualVec AngleTo(in DualFrame other)
    {
        var sine = SineTo(other);
        var cosine = 0.5 * (E1.Dot(other.E1) + E2.Dot(other.E2) + E3.Dot(other.E3) - 1);
        var squared = sine.Dot(sine);
        return squared.Value < SmallAngleSquared && cosine.Value > 0
            ? squared.Polynomial(1, 1 / 6.0, 3 / 40.0, 5 / 112.0, 35 / 1152.0) * sine
            : Dual.Atan2(Dual.Sqrt(squared), cosine) / Dual.Sqrt(squared) * sine;
    }

    /// <summary>The spin about the fixed axes in one direction.</summary>
    public Vec3 SpinIn(int direction) =>
        0.5 * (E1.Value.Cross(E1.Derivative(direction)) + E2.Value.Cross(E2.Derivative(direction)) + E3.Value.Cross(E3.Derivative(direction)));

    public Frame ToFrame() => new(E1.Value, E2.Value, E3.Value);

    // v + a θ × v + b θ × (θ × v), the form of every function of a rotation vector.
    private static DualVec Series(in DualVec angle, in Dual a, in Dual b, in DualVec v)
    {
        var turned = angle.Cross(v);
        return v + a * turned + b * angle.Cross(turned);
    }

    // sin θ / θ, (1 - cos θ) / θ² and (θ - sin θ) / θ³.
    private static (Dual Sine, Dual Versine, Dual Remainder) Coefficients(in DualVec angle)
    {
        var squared = angle.Dot(angle);
        if (squared.Value < SmallAngleSquared)
        {
            var remainder = squared.Polynomial(1 / 6.0, -1 / 120.0, 1 / 5040.0, -1 / 362880.0);
            return (1 - squared * remainder, squared.Polynomial(0.5, -1 / 24.0, 1 / 720.0, -1 / 40320.0), remainder);
        }

        var size = Dual.Sqrt(squared);
        var sine = Dual.Sin(size) / size;
        return (sine, (1 - Dual.Cos(size)) / squared, (1 - sine) / squared);
    }
}
