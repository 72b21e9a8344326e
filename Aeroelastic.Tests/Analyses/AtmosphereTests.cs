using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests.Analyses;

public sealed class AtmosphereTests
{
    // ISO 2533, by geopotential altitude.
    [Theory]
    [InlineData(-2_000, 1.47808, 347.886)]
    [InlineData(0, 1.225, 340.294)]
    [InlineData(5_000, 0.736116, 320.529)]
    [InlineData(11_000, 0.363918, 295.069)]
    [InlineData(20_000, 0.0880347, 295.069)]
    [InlineData(32_000, 0.0132250, 303.131)]
    [InlineData(47_000, 0.00142753, 329.799)]
    public void AltitudeGivesStandardAir(double altitude, double density, double speedOfSound)
    {
        var model = TypicalSection.HodgesAndPierce.Model();
        var flow = new Flow { Altitude = altitude, Mach = 0.5 };
        var divergence = model.Solve(Ask.Divergence(Ask.Strip) with { Flow = flow })!;
        Near.Each([density, divergence.Speed * Math.Sqrt(density / 1.225)], [divergence.Density, divergence.EquivalentSpeed], 2e-5);

        // With a semi-chord of 1 m and a reduced frequency of 1, the circular frequency is the speed.
        var response = model.Solve(Ask.Harmonic(Ask.Strip, Ask.Input("pitch"), 1) with { Flow = flow, Geometry = Geometry.Rigid });
        Near.Equal(flow.Mach * speedOfSound, Math.Tau * response.FrequencyHz, 2e-5);
    }

    [Theory]
    [InlineData(Ask.Strip, 12_000, 0)]
    [InlineData(Ask.Lattice, 0, 12_000)]
    public void MatchedPointLiesOnTheBoundaryOfItsOwnAltitude(string theory, double from, double to)
    {
        var flow = new Flow { Mach = 0.55 };
        var bySpeed = Ask.Flutter(theory, 100, 250) with { Modes = 4 };
        var matched = Wings.Goland().Solve(bySpeed with { Flow = flow, Speeds = null, Altitudes = new() { From = from, To = to } }).Flutter!;
        double altitude = matched.Altitude!.Value;
        Near.Equal(flow.Mach * 340.294 * Math.Sqrt(1 - 0.0065 * altitude / 288.15), matched.Speed, 1e-5);
        Near.Equal(Wings.Goland().Solve(bySpeed with { Flow = flow with { Altitude = altitude } }).Flutter!.Speed, matched.Speed, 1e-3);
    }
}
