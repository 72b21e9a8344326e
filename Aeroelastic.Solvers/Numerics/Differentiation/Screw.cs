namespace Aeroelastic.Solvers.Numerics.Differentiation;

/// <summary>A linear and an angular part: velocity and spin, force and moment, or shear strain and curvature.</summary>
internal readonly struct Screw(in DualVec linear, in DualVec angular)
{
    public readonly DualVec Linear = linear, Angular = angular;

    public Dual this[int index] => index < 3 ? Linear[index] : Angular[index - 3];

    public static Screw operator -(in Screw a) => new(-a.Linear, -a.Angular);

    public static Screw operator *(double factor, in Screw a) => new(factor * a.Linear, factor * a.Angular);

    public static Screw From(ReadOnlySpan<Dual> six) => new(new(six[0], six[1], six[2]), new(six[3], six[4], six[5]));

    public void AddTo(Span<Dual> six)
    {
        for (int i = 0; i < 6; i++)
        {
            six[i] += this[i];
        }
    }
}
