using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;

namespace Aeroelastic.Solvers.Coupling;

/// <summary>The surfaces' points at one state of the structure, and the linear map about it.</summary>
internal sealed class SurfaceShape(double[] positions, IReadOnlyList<SurfaceShape.Gradient> gradients, int order)
{
    public double[] Positions => positions;

    /// <summary>The rotation of each point's chord from its undeformed attitude.</summary>
    public Frame[] Turns()
    {
        Frame[] turns = [.. Enumerable.Repeat(Frame.Identity, positions.Length / 3)];
        foreach (var (turn, index) in gradients.SelectMany(gradient => gradient.Points, (gradient, point) => (gradient.Turn, point.Index)))
        {
            turns[index] = turn;
        }

        return turns;
    }

    /// <summary>The motion of the points for a small change of the structure's unknowns.</summary>
    public double[] Motion(double[] change)
    {
        double[] motion = new double[positions.Length];
        foreach (var (_, freedoms, points) in gradients)
        {
            Vec3 translation = default, spin = default;
            foreach (var freedom in freedoms)
            {
                (translation, spin) = (translation + change[freedom.Index] * freedom.Translation, spin + change[freedom.Index] * freedom.Spin);
            }

            foreach (var (index, arm) in points)
            {
                (translation + spin.Cross(arm)).CopyTo(motion, 3 * index);
            }
        }

        return motion;
    }

    /// <summary>The motion of the points in each of several shapes, as columns.</summary>
    public RealMatrix Motions(IEnumerable<double[]> shapes) => RealMatrix.Build.DenseOfColumnArrays(shapes.Select(Motion));

    /// <summary>The nodal loads of forces on the points: the transpose of <see cref="Motion"/>.</summary>
    public double[] Loads(double[] forces)
    {
        double[] loads = new double[order];
        foreach (var (_, freedoms, points) in gradients)
        {
            Vec3 force = default, moment = default;
            foreach (var (index, arm) in points)
            {
                (force, moment) = (force + Vec3.At(forces, 3 * index), moment + arm.Cross(Vec3.At(forces, 3 * index)));
            }

            foreach (var freedom in freedoms)
            {
                loads[freedom.Index] += freedom.Translation.Dot(force) + freedom.Spin.Dot(moment);
            }
        }

        return loads;
    }

    /// <summary>The motion of every point, attached or not, in a small rigid motion of the whole model.</summary>
    public double[] RigidMotion(Vec3 translation, Vec3 rotation, Vec3 center) =>
        SurfaceMap.Flatten(Enumerable.Range(0, positions.Length / 3).Select(point => translation + rotation.Cross(Vec3.At(positions, 3 * point) - center)));

    /// <summary>How one cross-section moves with each freedom of its element, and the present arms of its points.</summary>
    internal sealed record Gradient(Frame Turn, (int Index, Vec3 Translation, Vec3 Spin)[] Freedoms, (int Index, Vec3 Arm)[] Points);
}
