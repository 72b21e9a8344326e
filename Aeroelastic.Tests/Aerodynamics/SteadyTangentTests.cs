namespace Aeroelastic.Tests.Aerodynamics;

public sealed class SteadyTangentTests
{
    [Theory]
    [MemberData(nameof(Ask.Theories), MemberType = typeof(Ask))]
    public void TangentMatchesDifferencesOfTheForces(string theory)
    {
        const double Step = 1e-6;
        var random = new Random(1);
        var analysis = Ask.Deflected(theory, 5) with { Flow = Ask.Wind with { AngleOfAttackDeg = 8, SideslipDeg = 4, Mach = 0.4 } };
        var (air, onflow) = Internals.Air(Wings.Cranked, analysis);
        double[] positions = [.. air.Points.Select(point => point.Twisted + random.Vector(0.03)).SelectMany(point => new[] { point.X, point.Y, point.Z })];
        double[] direction = random.Within(1, positions.Length);
        double[] Forces(double step) => air.Steady([.. positions.Zip(direction, (position, change) => position + step * change)], onflow).Forces;

        Near.Overall([.. Forces(Step).Zip(Forces(-Step), (ahead, behind) => (ahead - behind) / (2 * Step))], air.Steady(positions, onflow).Tangent(direction), 1e-7);
    }
}
