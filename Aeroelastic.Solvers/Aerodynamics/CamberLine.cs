using Aeroelastic.Solvers.Model;
using MathNet.Numerics.Integration;
using MathNet.Numerics.Interpolation;

namespace Aeroelastic.Solvers.Aerodynamics;

/// <summary>
/// An airfoil's camber in the two forms that theories need, linked by thin-airfoil theory: coefficients for strips,
/// and a local incidence for lattices.
/// </summary>
internal sealed class CamberLine
{
    private const int Abscissas = 256;

    private readonly Airfoil airfoil;
    private readonly Func<double, double> slope;

    public CamberLine(Airfoil airfoil)
    {
        (this.airfoil, slope) = (airfoil, Slope(airfoil.Camber));
        double Glauert(Func<double, double> weight) =>
            airfoil.Camber is null ? 0 : GaussLegendreRule.Integrate(angle => slope((1 - Math.Cos(angle)) / 2) * weight(angle), 0, Math.PI, Abscissas);
        Lift = airfoil.Cl0 + airfoil.LiftSlope / Math.PI * Glauert(angle => Math.Cos(angle) - 1);
        Moment = airfoil.Cm0 + Glauert(angle => Math.Cos(2 * angle) - Math.Cos(angle)) / 2;
    }

    /// <summary>The lift coefficient at zero incidence.</summary>
    public double Lift { get; }

    /// <summary>The moment coefficient about the quarter chord.</summary>
    public double Moment { get; }

    /// <summary>The incidence at a chord fraction: the camber line's own, plus that of the parabola which has the given cl0 and cm0.</summary>
    public double Incidence(double along)
    {
        double arch = -4 * airfoil.Cm0 / Math.PI;
        return airfoil.Cl0 / Math.Tau - arch / 2 - arch * (1 - 2 * along) - slope(along);
    }

    private static Func<double, double> Slope(Camber? camber)
    {
        if (camber?.Points is { } points)
        {
            // Parabolic ends reproduce a parabola exactly, even from three points.
            const SplineBoundaryCondition End = SplineBoundaryCondition.ParabolicallyTerminated;
            return CubicSpline.InterpolateBoundariesSorted([.. points.Select(point => point[0])], [.. points.Select(point => point[1])], End, 0, End, 0).Differentiate;
        }

        string digits = camber?.Naca ?? "0000";
        double height = (digits[0] - '0') / 100.0, crest = (digits[1] - '0') / 10.0;
        return along => height == 0 ? 0 : 2 * height * (crest - along) / Math.Pow(along < crest ? crest : 1 - crest, 2);
    }
}
