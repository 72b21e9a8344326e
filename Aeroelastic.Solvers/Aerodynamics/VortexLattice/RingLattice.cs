using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Aerodynamics.VortexLattice;

/// <summary>A place between two of a theory's points, such as a quarter of the way along a panel's side.</summary>
internal readonly record struct Between(int First, int Second, double Fraction)
{
    public Vec3 Of(ReadOnlySpan<double> vectors) => Vec3.Lerp(Vec3.At(vectors, 3 * First), Vec3.At(vectors, 3 * Second), Fraction);

    public void AddForce(Vec3 force, Span<double> forces)
    {
        ((1 - Fraction) * force).AddTo(forces, 3 * First);
        (Fraction * force).AddTo(forces, 3 * Second);
    }
}

/// <summary>A straight vortex whose strength is one ring's less another's; -1 is no ring. Without an end it trails along the wind.</summary>
internal readonly record struct Filament(Between Start, Between? End, int Plus, int Minus)
{
    public double Strength(ReadOnlySpan<double> rings) => (Plus < 0 ? 0 : rings[Plus]) - (Minus < 0 ? 0 : rings[Minus]);
}

/// <summary>A panel's vortex ring, set back a quarter of the panel. The last of a strip is open to the wake.</summary>
/// <param name="Strip">Its strip.</param>
/// <param name="Panel">Its place in the strip, from the leading edge.</param>
/// <param name="Left">The point at the panel's front left corner; the next point is its rear left.</param>
/// <param name="Right">The same on the right.</param>
internal sealed record Ring(SpanStrip Strip, int Panel, int Left, int Right)
{
    /// <summary>Fractions of the panel's chord.</summary>
    public const double BoundVortex = 0.25, ControlPoint = 0.75;

    public bool IsLast => Panel == Strip.PanelCount - 1;

    public double Area => Strip.Area * (Strip.Edges[Panel + 1] - Strip.Edges[Panel]);

    public double Width { get; } = Strip.Width;

    /// <summary>The panel's width or its depth across the swept front, whichever is less.</summary>
    public double Clearance { get; } = Strip.Width * Math.Min(
        1, Strip.Chord * (Strip.Edges[Panel + 1] - Strip.Edges[Panel]) / (Strip.PointAt(1, Strip.Edges[Panel]) - Strip.PointAt(0, Strip.Edges[Panel])).Length);

    public int[] Corners => [Left, Left + 1, Right, Right + 1];

    public static Between Front(int side) => new(side, side + 1, BoundVortex);

    public Between Rear(int side) => IsLast ? new(side, side + 1, 1) : Front(side + 1);

    /// <summary>The point at mid-span and a fraction of the panel's chord.</summary>
    public Vec3 Middle(ReadOnlySpan<double> vectors, double fraction) => 0.5 * (new Between(Left, Left + 1, fraction).Of(vectors) + new Between(Right, Right + 1, fraction).Of(vectors));
}

/// <summary>The rings and filaments of a grid. Each strip has its own points, so that its load is its own.</summary>
internal sealed class RingLattice
{
    public RingLattice(SurfaceGrid grid)
    {
        foreach (var strip in grid.Strips)
        {
            Rings.AddRange(Enumerable.Range(0, strip.PanelCount).Select(panel => new Ring(strip, panel, Points.Count + panel, Points.Count + strip.Edges.Length + panel)));
            Points.AddRange(strip.Edges.Select(edge => new SurfacePoint(strip, 0, edge)));
            Points.AddRange(strip.Edges.Select(edge => new SurfacePoint(strip, 1, edge)));
        }

        // Where two rings share a side it is one filament, which spares a third of the work.
        var leftSides = new Dictionary<(Surface, Vec3, Vec3), int>();
        foreach (var (index, ring) in Rings.Index())
        {
            leftSides.TryAdd(Side(ring, ring.Left), index);
        }

        var shared = new HashSet<int>();
        foreach (var (index, ring) in Rings.Index())
        {
            Filaments.Add(new(Ring.Front(ring.Left), Ring.Front(ring.Right), index, ring.Panel == 0 ? -1 : index - 1));
            bool isShared = leftSides.TryGetValue(Side(ring, ring.Right), out int neighbour) && StayTogether(ring.Right, Rings[neighbour].Left) && shared.Add(neighbour);
            AddSide(ring, ring.Right, index, isShared ? neighbour : -1);
        }

        foreach (var (index, ring) in Rings.Index().Where(entry => !shared.Contains(entry.Index)))
        {
            AddSide(ring, ring.Left, -1, index);
        }
    }

    public List<SurfacePoint> Points { get; } = [];

    public List<Ring> Rings { get; } = [];

    public List<Filament> Filaments { get; } = [];

    private (Surface, Vec3, Vec3) Side(Ring ring, int side) => (ring.Strip.Surface, Points[side].Flat, Points[side + 1].Flat);

    // At a kink in dihedral, twist turns the two strips about different axes and opens a sliver between them.
    private bool StayTogether(int side, int other) =>
        Enumerable.Range(0, 2).All(end => (Points[side + end].Twisted - Points[other + end].Twisted).Length <= 1e-12 * Points[side].Strip.Chord);

    private void AddSide(Ring ring, int side, int plus, int minus)
    {
        Filaments.Add(new(Ring.Front(side), ring.Rear(side), plus, minus));
        if (ring.IsLast)
        {
            Filaments.Add(new(ring.Rear(side), null, plus, minus));
        }
    }
}
