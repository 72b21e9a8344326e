using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics.Differentiation;

namespace Aeroelastic.Solvers.Structures.Beams;

/// <summary>
/// A linear beam in a frame that follows the element's chord and the mean of its nodes' e2 (Zhang et al. 2020, section 2.1).
/// Seven local freedoms remain: the stretch, and each end's rotation from that frame.
/// </summary>
internal sealed class CorotationalBeam : IDeformedBeam
{
    private const int LocalFreedoms = 7;

    private readonly BeamElement element;
    private readonly DualVec firstDisplacement, chordChange, firstE2, secondE2, firstAngle, secondAngle;
    private readonly DualFrame frame;
    private readonly Dual stretch, inverseLength, inverseMeanE2, meanE2Lean;

    public CorotationalBeam(BeamElement element, in NodeMotion first, in NodeMotion second)
    {
        this.element = element;
        (firstDisplacement, chordChange) = (first.Displacement, second.Displacement - first.Displacement);
        var chord = element.Chord + chordChange;
        var length = chord.Length;
        (stretch, inverseLength) = ((chord + element.Chord).Dot(chordChange) / (length + element.Length), 1 / length);

        DualFrame firstAxes = first.Rotation * element.Axes, secondAxes = second.Rotation * element.Axes;
        (firstE2, secondE2) = (firstAxes.E2, secondAxes.E2);
        DualVec meanE2 = 0.5 * (firstE2 + secondE2), e1 = inverseLength * chord, e3 = e1.Cross(meanE2).Unit;
        frame = new(e1, e3.Cross(e1), e3);
        (inverseMeanE2, meanE2Lean) = (1 / meanE2.Dot(frame.E2), inverseLength * meanE2.Dot(e1));
        (firstAngle, secondAngle) = (frame.AngleTo(firstAxes), frame.AngleTo(secondAxes));
    }

    public Screw Strain
    {
        get
        {
            var lean = element.Length / 2 * (firstAngle + secondAngle);
            return new(new(stretch, -lean.Z, lean.Y), secondAngle - firstAngle);
        }
    }

    public void AddResultants(Vec3 force, Vec3 moment, Span<Dual> nodal)
    {
        var shearMoment = element.Length / 2 * force.Cross(Vec3.UnitX);
        AddLocalLoads(force.X, shearMoment - moment, shearMoment + moment, default, nodal);
    }

    public IDeformedSection SectionAt(BeamStation station) => new Section(this, station);

    private static Screw Interpolate(RealMatrix shape, in Dual stretch, in DualVec first, in DualVec second)
    {
        ReadOnlySpan<Dual> local = [stretch, first.X, first.Y, first.Z, second.X, second.Y, second.Z];
        Span<Dual> sums = stackalloc Dual[6];
        foreach (var (index, weight) in shape.AsColumnMajorArray().Index())
        {
            if (weight != 0)
            {
                sums[index % 6] += weight * local[index / 6];
            }
        }

        return Screw.From(sums);
    }

    private DualVec FrameSpin(in Screw first, in Screw second)
    {
        var chordRate = second.Linear - first.Linear;
        var meanE2Rate = 0.5 * (first.Angular.Cross(firstE2) + second.Angular.Cross(secondE2));
        return inverseLength * frame.E1.Cross(chordRate) + inverseMeanE2 * frame.E3.Dot(meanE2Rate - meanE2Lean * chordRate) * frame.E1;
    }

    // The transpose of the map from nodal rates to the local freedoms' rates and the frame's spin.
    private void AddLocalLoads(in Dual tension, in DualVec firstLocal, in DualVec secondLocal, in DualVec onFrame, Span<Dual> nodal)
    {
        var firstMoment = frame * DualFrame.AngleChange(-firstAngle, firstLocal);
        var secondMoment = frame * DualFrame.AngleChange(-secondAngle, secondLocal);
        var frameMoment = onFrame - firstMoment - secondMoment;
        var twisting = inverseMeanE2 * frameMoment.Dot(frame.E1) * frame.E3;
        var force = tension * frame.E1 + inverseLength * frameMoment.Cross(frame.E1) - meanE2Lean * twisting;
        new Screw(-force, firstMoment + 0.5 * firstE2.Cross(twisting)).AddTo(nodal);
        new Screw(force, secondMoment + 0.5 * secondE2.Cross(twisting)).AddTo(nodal[6..]);
    }

    private sealed class Section : IDeformedSection
    {
        private readonly CorotationalBeam beam;
        private readonly BeamStation station;
        private readonly DualVec offChord, angle;

        public Section(CorotationalBeam beam, BeamStation station)
        {
            var local = Interpolate(station.Shape, beam.stretch, beam.firstAngle, beam.secondAngle);
            (this.beam, this.station, offChord, angle) = (beam, station, beam.frame * local.Linear, local.Angular);
            Displacement = beam.firstDisplacement + station.Fraction * beam.chordChange + offChord;
            Rotation = beam.frame * DualFrame.Exp(angle) * beam.element.Axes.Inverse;
        }

        public DualVec Displacement { get; }

        public DualFrame Rotation { get; }

        public Screw Rate(in Screw first, in Screw second)
        {
            DualVec spin = beam.FrameSpin(first, second), chordRate = second.Linear - first.Linear;
            var local = Interpolate(
                station.Shape,
                beam.frame.E1.Dot(chordRate),
                DualFrame.AngleChange(beam.firstAngle, beam.frame.Resolve(first.Angular - spin)),
                DualFrame.AngleChange(beam.secondAngle, beam.frame.Resolve(second.Angular - spin)));
            return new(
                first.Linear + station.Fraction * chordRate + spin.Cross(offChord) + beam.frame * local.Linear,
                spin + beam.frame * DualFrame.Spin(angle, local.Angular));
        }

        public void AddLoad(in Screw load, Span<Dual> nodal)
        {
            var local = new Screw(beam.frame.Resolve(load.Linear), DualFrame.Spin(-angle, beam.frame.Resolve(load.Angular)));
            Span<Dual> sums = stackalloc Dual[LocalFreedoms];
            foreach (var (index, weight) in station.Shape.AsColumnMajorArray().Index())
            {
                if (weight != 0)
                {
                    sums[index / 6] += weight * local[index % 6];
                }
            }

            var moments = Screw.From(sums[1..]);
            beam.AddLocalLoads(sums[0], moments.Linear, moments.Angular, load.Angular + offChord.Cross(load.Linear), nodal);
            new Screw((1 - station.Fraction) * load.Linear, default).AddTo(nodal);
            new Screw(station.Fraction * load.Linear, default).AddTo(nodal[6..]);
        }
    }
}
