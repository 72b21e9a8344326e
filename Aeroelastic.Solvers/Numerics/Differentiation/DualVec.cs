using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Numerics.Differentiation;

/// <summary>A vector in space with its derivatives.</summary>
internal readonly struct DualVec(in Dual x, in Dual y, in Dual z)
{
    public readonly Dual X = x, Y = y, Z = z;

    public Vec3 Value => new(X.Value, Y.Value, Z.Value);

    public Dual Length => Dual.Sqrt(Dot(this));

    public DualVec Unit => 1 / Length * this;

    public Dual this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public static implicit operator DualVec(Vec3 constant) => new(constant.X, constant.Y, constant.Z);

    public static DualVec operator +(in DualVec a, in DualVec b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static DualVec operator -(in DualVec a, in DualVec b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static DualVec operator -(in DualVec a) => -1 * a;

    public static DualVec operator *(double factor, in DualVec a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static DualVec operator *(in Dual factor, in DualVec a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>A vector whose components change at the given rate in three consecutive directions.</summary>
    public static DualVec Variable(Vec3 value, int firstDirection, double rate = 1) =>
        new(Dual.Variable(value.X, firstDirection, rate), Dual.Variable(value.Y, firstDirection + 1, rate), Dual.Variable(value.Z, firstDirection + 2, rate));

    public Vec3 Derivative(int direction) => new(X[direction], Y[direction], Z[direction]);

    public Dual Dot(in DualVec other) => X * other.X + Y * other.Y + Z * other.Z;

    public DualVec Cross(in DualVec other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
