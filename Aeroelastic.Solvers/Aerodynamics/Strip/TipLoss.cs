using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Aerodynamics.Strip;

/// <summary>
/// Zhang et al.'s equation 51: lift falls off as 1 - exp(-τs), with s the distance from the tip over the semi-span.
/// Surfaces that meet end to end count as one wing, and so do a wing and its image.
/// </summary>
internal static class TipLoss
{
    public static IEnumerable<double> Factors(SurfaceGrid grid, double? rate)
    {
        if (rate is null)
        {
            return grid.Strips.Select(_ => 1.0);
        }

        Surface[] surfaces = [.. grid.Strips.Select(strip => strip.Surface).Distinct()];
        var reach = surfaces.ToDictionary(
            surface => surface,
            surface => (First: Beyond(grid, surfaces, surface, surface.Stations[0]), Span: Division.Spans(surface).Sum(), Last: Beyond(grid, surfaces, surface, surface.Stations[^1])));
        return grid.Strips.Select(strip =>
        {
            var (first, span, last) = reach[strip.Surface];
            double toFirst = first.Length + span * (strip.From + strip.To) / 2, whole = first.Length + span + last.Length;
            double fromTip = (first.IsTip, last.IsTip) switch
            {
                (true, true) => 2 * Math.Min(toFirst, whole - toFirst),
                (true, false) => toFirst,
                (false, true) => whole - toFirst,
                _ => double.PositiveInfinity,
            };
            return 1 - Math.Exp(-rate.Value * fromTip / whole);
        });
    }

    // How far the wing goes on past one end of a surface, and whether it ends in a tip.
    private static (double Length, bool IsTip) Beyond(SurfaceGrid grid, Surface[] surfaces, Surface surface, Station end)
    {
        bool Meets(Station other) =>
            ((other.LeadingEdge - end.LeadingEdge) with { X = 0 }).Length <= grid.Tolerance
            && other.LeadingEdge.X < end.LeadingEdge.X + end.Chord && end.LeadingEdge.X < other.LeadingEdge.X + other.Chord;

        double length = 0;
        foreach (var _ in surfaces)
        {
            if (grid.ImageSign != 0 && Math.Abs(end.LeadingEdge.Y) <= grid.Tolerance && surface.Stations.Any(station => Math.Abs(station.LeadingEdge.Y) > grid.Tolerance))
            {
                break;
            }

            if (surfaces.Where(other => other != surface && (Meets(other.Stations[0]) || Meets(other.Stations[^1]))).MaxBy(other => Division.Spans(other).Sum()) is not { } next)
            {
                return (length, true);
            }

            (length, surface, end) = (length + Division.Spans(next).Sum(), next, Meets(next.Stations[0]) ? next.Stations[^1] : next.Stations[0]);
        }

        return (length, false);
    }
}
