using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics.Differentiation;
using Aeroelastic.Solvers.Structures.Beams;

namespace Aeroelastic.Solvers.Structures;

/// <summary>Turns a request's loads into elements.</summary>
internal static class AppliedLoads
{
    public static IEnumerable<IElement> Of(Load load, Structure structure)
    {
        var nodes = structure.Mesh.NodesOf(load);
        var loaded = nodes.ToHashSet();
        var beams = structure.Beams.Where(beam => beam.Nodes.All(loaded.Contains)).ToList();
        if (beams.Count > 0)
        {
            double length = beams.Sum(beam => beam.Length);
            return beams.Select(beam => new SpreadLoad(beam, load, 1 / length));
        }

        // No beam lies on the segment, so each node takes the part of it that is nearest.
        double[] distances = [.. nodes.Select(node => (structure.Mesh.Nodes[node] - structure.Mesh.Nodes[nodes[0]]).Length)];
        return nodes.Select((node, i) => new NodalLoad(
            node, load, nodes.Count == 1 ? 1 : (distances[Math.Min(i + 1, nodes.Count - 1)] - distances[Math.Max(i - 1, 0)]) / (2 * distances[^1])));
    }

    private static Screw Reaction(Load load, double share, in DualFrame rotation) =>
        -share * (load.Follower ? new Screw(rotation * load.Force, rotation * load.Moment) : new Screw(load.Force, load.Moment));

    private sealed class NodalLoad(int node, Load load, double share) : IElement
    {
        public IReadOnlyList<int> Nodes { get; } = [node];

        public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual) =>
            Reaction(load, share, nodes[0].Rotation).AddTo(residual);
    }

    private sealed class SpreadLoad(BeamElement beam, Load load, double sharePerLength) : IElement
    {
        private readonly (BeamStation Station, double Length)[] slices = BeamInertia.Slices(beam);

        public IReadOnlyList<int> Nodes => beam.Nodes;

        public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual)
        {
            var deformed = beam.Deform(nodes);
            foreach (var (station, length) in slices)
            {
                var section = deformed.SectionAt(station);
                section.AddLoad(Reaction(load, sharePerLength * length, section.Rotation), residual);
            }
        }
    }
}
