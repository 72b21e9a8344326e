using System.Numerics;
using Aeroelastic.Solvers.Model;
using MathNet.Numerics.RootFinding;

namespace Aeroelastic.Tests;

/// <summary>An airfoil on a plunge and a pitch spring. Its semi-chord is 1 m and its pitch frequency 1 rad/s, so speeds are U/(bω).</summary>
/// <param name="Axis">The springs' place behind mid-chord, a.</param>
/// <param name="Unbalance">The mass centre's place behind the springs, e - a.</param>
/// <param name="MassRatio">μ.</param>
/// <param name="GyrationSquared">r², about the springs.</param>
/// <param name="FrequencyRatio">Plunge over pitch, σ.</param>
internal sealed record TypicalSection(double Axis, double Unbalance, double MassRatio, double GyrationSquared, double FrequencyRatio)
{
    private const double Span = 8;

    public static TypicalSection HodgesAndPierce => new(-0.2, 0.1, 20, 0.24, 0.4);

    /// <summary>A very stiff beam, held at its middle.</summary>
    public AssemblyModel Model()
    {
        double mass = MassRatio * Math.PI * Ask.Density, stiffness = 1e9 * mass;
        var middle = new Vec3(0, Span / 2, 0);
        var section = new Section
        {
            FlapStiffness = stiffness,
            ChordStiffness = stiffness,
            TorsionalStiffness = stiffness,
            MassPerLength = mass,
            TorsionalInertia = mass * GyrationSquared,
            CenterOfMass = new() { Aft = Unbalance },
        };
        return Cantilever.Of(section, Span, 2) with
        {
            Supports = [new() { At = middle, Fixed = [Freedom.X, Freedom.Y, Freedom.Rx, Freedom.Rz] }],
            Springs = [new() { At = middle, Stiffness = [0, 0, Span * mass * FrequencyRatio * FrequencyRatio, 0, Span * mass * GyrationSquared, 0] }],
            Surfaces = [Wings.Rectangle("wing", new(-1 - Axis, 0, 0), 2, Span, 4, 2) with { AttachedTo = ["spar"] }],
        };
    }

    /// <summary>Every speed, up to the given one, at which Theodorsen's flutter determinant vanishes: no modes are tracked and nothing is interpolated.</summary>
    public (double Speed, double FrequencyHz)[] NeutralPoints(double highestSpeed)
    {
        double[] grid = [.. Enumerable.Range(0, 1500).Select(step => 0.005 * Math.Pow(1.006, step))];
        return
        [
            .. from pair in grid.Zip(grid.Skip(1))
               where Determinant(pair.First).Residual * Determinant(pair.Second).Residual < 0
               let k = Bisection.FindRoot(k => Math.Sign(Determinant(k).Residual) * Math.Min(1, Math.Abs(Determinant(k).Residual)), pair.First, pair.Second, 1e-7)
               let omega = 1 / Math.Sqrt(Determinant(k).InverseSquare)
               where omega / k <= highestSpeed
               orderby omega / k
               select (omega / k, omega / Math.Tau),
        ];
    }

    // The determinant is a Z² + b Z + c in Z = 1/ω². Its imaginary part gives Z, and its real part is the residual.
    private (double Residual, double InverseSquare) Determinant(double k)
    {
        var (plunge, pitch) = (Theodorsen.Plunge(k), Theodorsen.Pitch(k, Axis));
        double perInertia = 1 / (Math.PI * MassRatio * k * k), arm = 0.5 + Axis;
        Complex zz = -1 - perInertia * plunge.Lift, zt = Unbalance - perInertia * pitch.Lift;
        Complex tz = Unbalance - perInertia * (2 * plunge.Moment + arm * plunge.Lift), tt = -GyrationSquared - perInertia * (2 * pitch.Moment + arm * pitch.Lift);
        double a = FrequencyRatio * FrequencyRatio * GyrationSquared;
        Complex b = FrequencyRatio * FrequencyRatio * tt + GyrationSquared * zz, c = zz * tt - zt * tz;
        return (a * c.Imaginary * c.Imaginary - b.Real * b.Imaginary * c.Imaginary + c.Real * b.Imaginary * b.Imaginary, -c.Imaginary / b.Imaginary);
    }
}
