using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics.Differentiation;

namespace Aeroelastic.Solvers.Structures.Beams;

/// <summary>
/// The geometrically exact beam of Hente et al. (2024, section III): position and three directors vary linearly, and strains are
/// taken at mid-length. A node's directors are a rotation of its undeformed axes and vary by spins, which is their orthonormality
/// constraint projected out.
/// </summary>
internal sealed class DirectorBeam(BeamElement element, in NodeMotion first, in NodeMotion second) : IDeformedBeam
{
    private readonly DualVec firstDisplacement = first.Displacement, chordChange = second.Displacement - first.Displacement;
    private readonly DualFrame firstRotation = first.Rotation, secondRotation = second.Rotation;
    private readonly DualFrame a = first.Rotation * element.Axes, b = second.Rotation * element.Axes;

    // Γi = di · x' less its undeformed value, and Ki = ½ εijk dk · dj', which comes to the sine of the rotation between the ends.
    public Screw Strain => new(0.5 * (a.Resolve(Chord) + b.Resolve(Chord)) - element.Length * Vec3.UnitX, a.SineTo(b));

    private DualVec Chord => element.Chord + chordChange;

    public void AddResultants(Vec3 force, Vec3 moment, Span<Dual> nodal)
    {
        DualVec fromFirst = 0.5 * (a * force), fromSecond = 0.5 * (b * force);
        var couple = 0.5 * (b.E1.Cross(a * moment.Cross(Vec3.UnitX)) + b.E2.Cross(a * moment.Cross(Vec3.UnitY)) + b.E3.Cross(a * moment.Cross(Vec3.UnitZ)));
        new Screw(-(fromFirst + fromSecond), fromFirst.Cross(Chord) - couple).AddTo(nodal);
        new Screw(fromFirst + fromSecond, fromSecond.Cross(Chord) + couple).AddTo(nodal[6..]);
    }

    public IDeformedSection SectionAt(BeamStation station) => new Section(this, station.Fraction);

    // Interpolated directors are not orthonormal, so a section that carries mass or a surface turns along the geodesic instead.
    private sealed class Section : IDeformedSection
    {
        private readonly DualFrame start;
        private readonly DualVec angle;
        private readonly double fraction;

        public Section(DirectorBeam beam, double fraction)
        {
            (start, angle, this.fraction) = (beam.firstRotation, beam.firstRotation.AngleTo(beam.secondRotation), fraction);
            Displacement = beam.firstDisplacement + fraction * beam.chordChange;
            Rotation = start * DualFrame.Exp(fraction * angle);
        }

        public DualVec Displacement { get; }

        public DualFrame Rotation { get; }

        public Screw Rate(in Screw first, in Screw second) => new(
            first.Linear + fraction * (second.Linear - first.Linear),
            first.Angular + fraction * (start * DualFrame.Spin(fraction * angle, DualFrame.AngleChange(angle, start.Resolve(second.Angular - first.Angular)))));

        public void AddLoad(in Screw load, Span<Dual> nodal)
        {
            var onSecond = fraction * (start * DualFrame.AngleChange(-angle, DualFrame.Spin(-fraction * angle, start.Resolve(load.Angular))));
            new Screw((1 - fraction) * load.Linear, load.Angular - onSecond).AddTo(nodal);
            new Screw(fraction * load.Linear, onSecond).AddTo(nodal[6..]);
        }
    }
}
