using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Numerics.Simd;

namespace Aeroelastic.Solvers.Aerodynamics.VortexLattice;

/// <summary>
/// The velocity that a lattice and its image induce on its own panels, in subsonic flow. Prandtl and Glauert stretch space along
/// the wind, and the image's field is the lattice's own at the mirrored point.
/// </summary>
internal sealed class InducedField(RingLattice lattice, int imageSign, Vec3 wind, double mach, double[] positions, SolveContext context)
{
    /// <summary>The core of a bound filament, over the shorter side of the panel that feels it. It leaves a panel's own ring exact.</summary>
    private const double CoreOverPanel = 0.1;

    private readonly double stretch = 1 / Math.Sqrt(1 - mach * mach) - 1;

    private PlacedFilament[] Still => field ??= Filaments(null);

    /// <summary>Each ring's velocity along the given normals, at the control points.</summary>
    public Block<double> Influence(IReadOnlyList<Vec3> normals)
    {
        var matrix = new Block<double>(new double[normals.Count * normals.Count], normals.Count, normals.Count);
        foreach (bool mirrored in Halves())
        {
            Targets(Ring.ControlPoint, ring => (mirrored ? imageSign : 1) * normals[ring], mirrored).AddInfluence(Still, matrix);
        }

        return matrix;
    }

    /// <summary>The velocity at a chord fraction of every panel; or, given a motion of the points, its change at fixed strengths.</summary>
    public Vec3[] Velocities(double[] rings, double fraction, double[]? motion = null)
    {
        double[] strengths = [.. lattice.Filaments.Select(filament => filament.Strength(rings))];
        var filaments = motion is null ? Still : Filaments(motion);
        var total = new Vec3[rings.Length];
        foreach (bool mirrored in Halves())
        {
            var targets = Targets(fraction, ring => motion is null ? default : lattice.Rings[ring].Middle(motion, fraction), mirrored);
            foreach (var (ring, velocity) in (motion is null ? targets.Velocities(filaments, strengths) : targets.Changes(filaments, strengths)).Index())
            {
                total[ring] += Transform(mirrored ? imageSign * velocity.Mirrored : velocity);
            }
        }

        return total;
    }

    private bool[] Halves() => imageSign == 0 ? [false] : [false, true];

    private Vec3 Transform(Vec3 vector, bool mirrored = false)
    {
        var stretched = vector + stretch * vector.Dot(wind) * wind;
        return mirrored ? stretched.Mirrored : stretched;
    }

    private Induction Targets(double fraction, Func<int, Vec3> vector, bool mirrored) => Induction.At(
        [
            .. lattice.Rings.Select((ring, index) => new Target(
                Transform(ring.Middle(positions, fraction), mirrored), Transform(vector(index), mirrored), CoreOverPanel * ring.Clearance, TrefftzPlane.CoreOverWidth * ring.Width)),
        ],
        Wide.Best,
        context);

    private PlacedFilament[] Filaments(double[]? motion)
    {
        Vec3 Motion(Between? place) => motion is null || place is null ? default : Transform(place.Value.Of(motion));
        return
        [
            .. lattice.Filaments.Select(filament => new PlacedFilament(
                filament, Transform(filament.Start.Of(positions)), Motion(filament.Start), filament.End is { } end ? Transform(end.Of(positions)) : wind, Motion(filament.End))),
        ];
    }
}
