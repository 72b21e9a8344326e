using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers.Analyses;

/// <summary>A true airspeed in air of some density.</summary>
internal readonly record struct FlightCondition(double Speed, double Density, double? Altitude)
{
    public double Pressure => 0.5 * Density * Speed * Speed;

    public double EquivalentSpeed => Speed * Math.Sqrt(Density / StandardAtmosphere.SeaLevelDensity);

    public static FlightCondition Of(Flow flow) => flow.Altitude is { } altitude
        ? Matched(altitude, flow.Mach) is var matched && flow.Speed is { } speed ? matched with { Speed = speed } : matched
        : new(flow.Speed ?? 0, flow.Density ?? 0, null);

    public static FlightCondition Matched(double altitude, double mach)
    {
        var (density, speedOfSound) = StandardAtmosphere.At(altitude);
        return new(mach * speedOfSound, density, altitude);
    }

    public FlightCondition AtPressure(double pressure) => this with { Speed = Math.Sqrt(2 * pressure / Density) };

    public FlightPoint AsStaticBoundary() =>
        new() { Speed = Speed, FrequencyHz = 0, EquivalentSpeed = EquivalentSpeed, DynamicPressure = Pressure, Density = Density, Altitude = Altitude };
}
