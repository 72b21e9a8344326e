using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests;

/// <summary>A straight beam along y, clamped at the origin, so that e1 is y, e2 is -x and e3 is z.</summary>
internal static class Cantilever
{
    public const double Length = 2, Flap = 3e3, Chord = 2e4, Torsion = 1.5e3, Mass = 4;

    public static Vec3 Root => default;

    public static Vec3 Tip => new(0, Length, 0);

    public static Section Massless => new() { FlapStiffness = Flap, ChordStiffness = Chord, TorsionalStiffness = Torsion };

    public static Section Massive => Massless with { MassPerLength = Mass };

    public static AssemblyModel Of(Section section, double length = Length, int elements = 4) => new()
    {
        Sections = new Dictionary<string, Section> { ["spar"] = section },
        Beams = [new() { Name = "spar", Points = [Root, new(0, length, 0)], Elements = elements, Section = "spar" }],
        Supports = [new() { At = Root }],
        Probes = new Dictionary<string, Vec3> { ["tip"] = new(0, length, 0) },
    };

    /// <summary>The frequency of the bending mode whose wavenumber times the length is given (Euler and Bernoulli).</summary>
    public static double BendingHz(double wavenumberTimesLength, double stiffness) => Math.Pow(wavenumberTimesLength / Length, 2) * Math.Sqrt(stiffness / Mass) / Math.Tau;
}
