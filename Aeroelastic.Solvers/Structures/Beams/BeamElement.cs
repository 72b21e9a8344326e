using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Differentiation;

namespace Aeroelastic.Solvers.Structures.Beams;

/// <summary>The elastic part of a straight two-node beam.</summary>
/// <param name="Part">The name of the beam it belongs to.</param>
/// <param name="Nodes">Its first and second node.</param>
/// <param name="Start">The undeformed position of the first.</param>
/// <param name="Axes">The undeformed e1, e2, e3.</param>
/// <param name="Flexibility">Its response to end loads.</param>
/// <param name="Forces">The section's resultants at mid-length.</param>
internal sealed record BeamElement(string Part, IReadOnlyList<int> Nodes, Vec3 Start, Frame Axes, BeamFlexibility Flexibility, InternalForces Forces) : IElement
{
    public BeamFormulation Formulation { get; init; }

    public double Length => Flexibility.Length;

    public Vec3 Chord => Length * Axes.E1;

    public BeamStation StationAt(double fraction) => new(fraction, Flexibility.Shape(fraction));

    public IDeformedBeam Deform(ReadOnlySpan<NodeMotion> nodes) =>
        Formulation == BeamFormulation.Corotational ? new CorotationalBeam(this, nodes[0], nodes[1]) : new DirectorBeam(this, nodes[0], nodes[1]);

    public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual)
    {
        var beam = Deform(nodes);
        beam.AddResultants(Vec3.At(forces, 0), Vec3.At(forces, 3), residual);
        beam.Strain.AddTo(residual[12..]);
    }
}

/// <summary>A cross-section at a fraction of an element's length, with <see cref="BeamFlexibility.Shape"/> there.</summary>
internal sealed record BeamStation(double Fraction, RealMatrix Shape);

/// <summary>How a beam formulation reads the motion of an element's two nodes.</summary>
internal interface IDeformedBeam
{
    /// <summary>The strains conjugate to the mid-length resultants, in the section's axes, integrated over the length.</summary>
    Screw Strain { get; }

    /// <summary>Adds the twelve nodal loads that balance mid-length resultants given in the section's axes.</summary>
    void AddResultants(Vec3 force, Vec3 moment, Span<Dual> nodal);

    IDeformedSection SectionAt(BeamStation station);
}

/// <summary>A cross-section of a deformed element. Its rates and its loads are transposes, so work is conserved.</summary>
internal interface IDeformedSection
{
    DualVec Displacement { get; }

    /// <summary>The rotation from the undeformed attitude.</summary>
    DualFrame Rotation { get; }

    /// <summary>The section's velocity and spin, given those of the nodes.</summary>
    Screw Rate(in Screw first, in Screw second);

    /// <summary>Adds the twelve nodal loads equivalent to a force and a moment on the section.</summary>
    void AddLoad(in Screw load, Span<Dual> nodal);
}
