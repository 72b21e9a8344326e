namespace Aeroelastic.Solvers.Model;

/// <summary>A point or vector in model axes (x aft, y right, z up). In JSON it is [x, y, z].</summary>
/// <param name="X">The component aft.</param>
/// <param name="Y">The component to the right.</param>
/// <param name="Z">The component up.</param>
public readonly record struct Vec3(double X, double Y, double Z)
{
    internal static Vec3 UnitX => new(1, 0, 0);

    internal static Vec3 UnitY => new(0, 1, 0);

    internal static Vec3 UnitZ => new(0, 0, 1);

    internal double Length => Math.Sqrt(Dot(this));

    internal Vec3 Unit => this / Length;

    /// <summary>The mirror image in the plane y = 0.</summary>
    internal Vec3 Mirrored => this with { Y = -Y };

    internal double this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    /// <summary>The sum of two vectors.</summary>
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference of two vectors.</summary>
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>A vector times a number.</summary>
    public static Vec3 operator *(double factor, Vec3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>A vector over a number.</summary>
    public static Vec3 operator /(Vec3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The vector as [x, y, z], to six figures.</summary>
    public override string ToString() => FormattableString.Invariant($"[{X + 0:G6}, {Y + 0:G6}, {Z + 0:G6}]");

    internal static Vec3 Axis(int axis) => axis switch { 0 => UnitX, 1 => UnitY, _ => UnitZ };

    internal static Vec3 At(ReadOnlySpan<double> values, int start) => new(values[start], values[start + 1], values[start + 2]);

    internal static Vec3 Lerp(Vec3 from, Vec3 to, double fraction) => from + fraction * (to - from);

    internal void CopyTo(Span<double> values, int start) => (values[start], values[start + 1], values[start + 2]) = (X, Y, Z);

    internal void AddTo(Span<double> values, int start) => (this + At(values, start)).CopyTo(values, start);

    internal double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    internal Vec3 Cross(Vec3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>This unit normal or its opposite, whichever is "up": positive z, or else positive y, or else positive x.</summary>
    internal Vec3 Upward()
    {
        const double Vertical = 1e-9;
        double deciding = Math.Abs(Z) > Vertical ? Z : Math.Abs(Y) > Vertical ? Y : X;
        return deciding < 0 ? -this : this;
    }
}
