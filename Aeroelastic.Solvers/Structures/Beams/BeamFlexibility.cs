using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Structures.Beams;

/// <summary>
/// The exact response of a uniform piece of beam to end loads, for any section coupling. Its six internal forces are the
/// section's resultants at mid-length: tension, two shears, torque and two bending moments.
/// </summary>
internal sealed class BeamFlexibility
{
    /// <summary>
    /// A rigid beam held at both ends would have no unique tension, so it keeps the axial compliance of a section whose radius
    /// of gyration is this fraction of the beam's length. That changes deflections by about its square.
    /// </summary>
    private const double RigidSlenderness = 1e-5;

    // e1 × v, and the rate at which shear changes the moment along the beam: M' = -e1 × V.
    private static readonly RealMatrix AxisCross = RealMatrix.Build.DenseOfArray(new double[,] { { 0, 0, 0 }, { 0, 0, -1 }, { 0, 1, 0 } });
    private static readonly RealMatrix ResultantSlope = RealMatrix.Build.Dense(6, 6, (i, j) => i >= 3 && j < 3 ? -AxisCross[i - 3, j] : 0);

    private readonly RealMatrix section, middleStrain, strainSlope;

    public BeamFlexibility(RealMatrix sectionCompliance, double length, double beamLength, bool isAxiallyRigid)
    {
        Length = length;
        section = sectionCompliance.Clone();
        double standIn = isAxiallyRigid ? Math.Pow(RigidSlenderness * beamLength, 2) * Math.Min(section[4, 4], section[5, 5]) : 0;
        section[0, 0] += standIn;
        StandInCompliance = length * standIn;
        Compliance = length * section + Math.Pow(length, 3) / 12 * ResultantSlope.TransposeThisAndMultiply(section * ResultantSlope);

        // From the stretch and the two end rotations, measured from the chord, to the strains conjugate to the internal forces.
        var strains = RealMatrix.Build.Dense(6, 7);
        strains[0, 0] = 1;
        strains.SetSubMatrix(0, 1, (length / 2 * AxisCross).Append(length / 2 * AxisCross));
        strains.SetSubMatrix(3, 1, (-RealMatrix.Build.DenseIdentity(3)).Append(RealMatrix.Build.DenseIdentity(3)));
        var forces = Compliance.Cholesky().Solve(strains);
        (middleStrain, strainSlope) = (section * forces, section * ResultantSlope * forces);
    }

    public double Length { get; }

    public RealMatrix Compliance { get; }

    /// <summary>The part of the axial compliance that only stands in for rigidity.</summary>
    public double StandInCompliance { get; }

    /// <summary>
    /// The displacement from the chord and the rotation at a fraction of the length (rows), per unit stretch and end rotations (columns).
    /// </summary>
    public RealMatrix Shape(double fraction)
    {
        double x = fraction * Length;
        var firstEnd = RealMatrix.Build.Dense(3, 7, (i, j) => j == i + 1 ? 1 : 0);
        var integral = x * middleStrain + x * (x - Length) / 2 * strainSlope;
        var doubleIntegral = x * x / 2 * middleStrain + x * x * (x / 6 - Length / 4) * strainSlope;
        var displacement = integral.SubMatrix(0, 3, 0, 7) - AxisCross * (x * firstEnd + doubleIntegral.SubMatrix(3, 3, 0, 7));
        displacement[0, 0] -= fraction;
        return displacement.Stack(firstEnd + integral.SubMatrix(3, 3, 0, 7));
    }

    /// <summary>Twice the strain energy that each of the six resultants stores.</summary>
    public double[] EnergyByResultant(ReadOnlySpan<double> forces)
    {
        var momentSlope = -Vec3.UnitX.Cross(Vec3.At(forces, 0));
        double[] slope = [0, 0, 0, momentSlope.X, momentSlope.Y, momentSlope.Z], energy = new double[6];
        for (int i = 0; i < 6; i++)
        {
            for (int j = 0; j < 6; j++)
            {
                energy[i] += Length * section.At(i, j) * (forces[i] * forces[j] + Length * Length / 12 * slope[i] * slope[j]);
            }
        }

        return energy;
    }
}
