using Aeroelastic.Solvers.Numerics.Differentiation;
using MathNet.Numerics.Integration;

namespace Aeroelastic.Solvers.Structures.Beams;

/// <summary>The consistent mass of a beam element: a rigid slice at each Gauss point.</summary>
internal sealed class BeamInertia(BeamElement beam, RigidBody perLength, IReadOnlyList<(BeamStation Station, double Length)> slices) : IElement
{
    public IReadOnlyList<int> Nodes => beam.Nodes;

    /// <summary>Four Gauss points, which integrate the square of a cubic exactly.</summary>
    public static (BeamStation Station, double Length)[] Slices(BeamElement beam)
    {
        var rule = new GaussLegendreRule(0, 1, 4);
        return [.. rule.Abscissas.Zip(rule.Weights, (fraction, weight) => (beam.StationAt(fraction), weight * beam.Length))];
    }

    public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual)
    {
        var deformed = beam.Deform(nodes);
        foreach (var (station, length) in slices)
        {
            // Accelerations are interpolated like velocities. What that drops vanishes with the element's length.
            var section = deformed.SectionAt(station);
            var motion = new NodeMotion(
                section.Displacement,
                section.Rotation,
                section.Rate(nodes[0].Velocity, nodes[1].Velocity),
                section.Rate(nodes[0].Acceleration, nodes[1].Acceleration));
            section.AddLoad(length * perLength.InertialLoad(motion), residual);
        }
    }
}
