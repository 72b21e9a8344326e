using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Differentiation;

namespace Aeroelastic.Solvers.Structures;

/// <summary>A point mass, or a unit length of beam, in the axes of the undeformed model.</summary>
/// <param name="Mass">The mass.</param>
/// <param name="Offset">From the point that carries it to its centre of mass.</param>
/// <param name="Inertia">The rows of the inertia tensor about that centre.</param>
internal sealed record RigidBody(double Mass, Vec3 Offset, Frame Inertia)
{
    public bool IsEmpty => Mass == 0 && Inertia == default;

    /// <summary>The force and moment that the carrying point must supply (Newton and Euler).</summary>
    public Screw InertialLoad(in NodeMotion motion)
    {
        DualFrame rotation = motion.Rotation, turnedInertia = rotation * Inertia;
        DualVec arm = rotation * Offset, spin = motion.Velocity.Angular, spinRate = motion.Acceleration.Angular;
        var force = Mass * (motion.Acceleration.Linear + spinRate.Cross(arm) + spin.Cross(spin.Cross(arm)));
        return new(force, arm.Cross(force) + turnedInertia * rotation.Resolve(spinRate) + spin.Cross(turnedInertia * rotation.Resolve(spin)));
    }
}

/// <summary>A rigid body on a node.</summary>
internal sealed class NodalMass(int node, RigidBody body) : IElement
{
    public IReadOnlyList<int> Nodes { get; } = [node];

    public void AddResidual(ReadOnlySpan<NodeMotion> nodes, ReadOnlySpan<double> forces, Span<Dual> residual) =>
        body.InertialLoad(nodes[0]).AddTo(residual);
}
