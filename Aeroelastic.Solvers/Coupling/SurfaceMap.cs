using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics.Differentiation;
using Aeroelastic.Solvers.Structures;
using Aeroelastic.Solvers.Structures.Beams;

namespace Aeroelastic.Solvers.Coupling;

/// <summary>
/// The one displacement map from a structure to the points of its surfaces: each point rides on a rigid arm from a beam's
/// cross-section. Loads go back by its transpose, so force, moment and work are conserved.
/// </summary>
internal sealed class SurfaceMap
{
    private readonly Structure structure;
    private readonly Vec3[] undeformed;
    private readonly List<Carrier> carriers = [];

    /// <summary>Ties points to their beams. The arms reach to the given positions, which are the flat or the twisted ones.</summary>
    public SurfaceMap(Structure structure, IReadOnlyList<SurfacePoint> points, Func<SurfacePoint, Vec3> position, CancellationToken cancellation)
    {
        (this.structure, undeformed) = (structure, [.. points.Select(position)]);
        var finder = new AnchorFinder(structure);
        var known = new Dictionary<(int Element, long Fraction), Carrier>();
        foreach (var (index, point) in points.Index().Where(entry => entry.Item.Strip.Surface.AttachedTo.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var (beam, fraction) = finder.Find(point);
            var key = (beam.Forces.Start, (long)Math.Round(fraction * 1e10));
            if (!known.TryGetValue(key, out var carrier))
            {
                carriers.Add(known[key] = carrier = new(beam, beam.StationAt(fraction)));
            }

            carrier.Points.Add((index, undeformed[index] - beam.Start - carrier.Station.Fraction * beam.Chord));
        }
    }

    public double[] Undeformed => Flatten(undeformed);

    public static double[] Flatten(IEnumerable<Vec3> vectors) => [.. vectors.SelectMany(vector => new[] { vector.X, vector.Y, vector.Z })];

    public SurfaceShape At(StructureState state)
    {
        double[] positions = Undeformed;
        var gradients = new List<SurfaceShape.Gradient>();
        foreach (var carrier in carriers)
        {
            var nodes = carrier.Beam.Nodes;
            var section = carrier.Beam.Deform([state.Motion(nodes[0], 0, TangentWeights.Stiffness), state.Motion(nodes[1], 1, TangentWeights.Stiffness)]).SectionAt(carrier.Station);
            var (displacement, rotation) = (section.Displacement, section.Rotation);
            var turn = rotation.ToFrame();
            (int Index, Vec3 Arm)[] arms = [.. carrier.Points.Select(point => (point.Index, turn * point.Arm))];
            foreach (var (point, turned) in carrier.Points.Zip(arms))
            {
                (displacement.Value + turned.Arm - point.Arm).AddTo(positions, 3 * point.Index);
            }

            gradients.Add(new(
                turn, [.. Enumerable.Range(0, Dual.Directions).Select(i => (6 * nodes[i / 6] + i % 6, displacement.Derivative(i), rotation.SpinIn(i)))], arms));
        }

        return new(positions, gradients, structure.Order);
    }

    /// <summary>Forces of fixed direction on the points, as elements. Their tangent is the stiffness that comes from their arms turning.</summary>
    public IEnumerable<IElement> Loads(double[] forces) => carriers.Select(carrier => new CarriedLoads(carrier, forces));

    /// <summary>A cross-section, with the points it carries and their undeformed arms.</summary>
    private sealed record Carrier(BeamElement Beam, BeamStation Station)
    {
        public List<(int Index, Vec3 Arm)> Points { get; } = [];
    }

    private sealed class CarriedLoads(Carrier carrier, double[] pointForces) : IElement
    {
        public IReadOnlyList<int> Nodes => carrier.Beam.Nodes;

        public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual)
        {
            // Σ (R a) × f is linear in R, so the points are summed before any dual number is needed.
            Vec3 total = default, byX = default, byY = default, byZ = default;
            foreach (var (index, arm) in carrier.Points)
            {
                var force = Vec3.At(pointForces, 3 * index);
                (total, byX, byY, byZ) = (total + force, byX + arm.X * force, byY + arm.Y * force, byZ + arm.Z * force);
            }

            var section = carrier.Beam.Deform(nodes).SectionAt(carrier.Station);
            var turn = section.Rotation;
            section.AddLoad(-new Screw(total, turn.E1.Cross(byX) + turn.E2.Cross(byY) + turn.E3.Cross(byZ)), residual);
        }
    }
}
