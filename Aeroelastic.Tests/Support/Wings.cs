using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests;

/// <summary>Lifting models that several tests share.</summary>
internal static class Wings
{
    public const double GolandSpan = 6.096, GolandChord = 1.8288;

    /// <summary>Goland and Luke's flutter speed at sea level, in m/s.</summary>
    public const double GolandFlutterSpeed = 137.2;

    public static Section GolandSection => new()
    {
        FlapStiffness = 9_772_210,
        ChordStiffness = 977_221_000,
        TorsionalStiffness = 987_581,
        MassPerLength = 35.709121,
        TorsionalInertia = 8.6405832,
        CenterOfMass = new() { Aft = 0.18288 },
    };

    /// <summary>A right wing with sweep, taper, a kink, dihedral, twist, camber, a flap and a store, so that no sign can hide in a symmetry.</summary>
    public static AssemblyModel Cranked => new()
    {
        Sections = new Dictionary<string, Section> { ["spar"] = GolandSection with { ChordStiffness = 1e8, CenterOfMass = new() { Aft = 0.18, Up = 0.03 } } },
        Beams = [new() { Name = "spar", Points = [default, new(0.1, 3, 0.15), new(0.3, 6, 0.7)], Elements = 4, Section = "spar" }],
        Masses = [new() { At = new(0.1, 3, 0.15), Mass = 20, Offset = new(-0.2, 0.05, -0.3), Inertia = [[1, 0.2, 0.1], [0.2, 3, -0.3], [0.1, -0.3, 3]] }],
        Supports = [new() { At = default(Vec3) }],
        Surfaces =
        [
            new()
            {
                Name = "wing",
                Stations =
                [
                    new() { LeadingEdge = new(-0.8, 0, 0), Chord = 2, TwistDeg = 1 },
                    new() { LeadingEdge = new(-0.62, 3, 0.15), Chord = 1.8, TwistDeg = 0.5 },
                    new() { LeadingEdge = new(-0.3, 6, 0.7), Chord = 1.5, TwistDeg = -1 },
                ],
                Panels = new() { Chordwise = 8, Spanwise = 3 },
                AttachedTo = ["spar"],
                Airfoil = new() { Cl0 = 0.1, Cm0 = -0.02, Cd0 = 0.01 },
                Controls = [new() { Name = "flap", ChordFraction = 0.25, Span = [0.55, 0.9] }],
            },
        ],
        Probes = new Dictionary<string, Vec3> { ["tip"] = new(0.3, 6, 0.7) },
    };

    public static AssemblyModel Goland(Section? section = null, int chordwise = 8) => Cantilever.Of(section ?? GolandSection, GolandSpan, 12) with
    {
        Symmetry = Symmetry.Symmetric,
        Surfaces = [Rectangle("wing", new(-0.33 * GolandChord, 0, 0), GolandChord, GolandSpan, chordwise, 12) with { AttachedTo = ["spar"] }],
    };

    /// <summary>A flat surface that runs to the right from a corner of its leading edge, with a flap of a quarter of its chord.</summary>
    public static Surface Rectangle(string name, Vec3 corner, double chord, double span, int chordwise, int spanwise) => new()
    {
        Name = name,
        Stations = [new() { LeadingEdge = corner, Chord = chord }, new() { LeadingEdge = corner + new Vec3(0, span, 0), Chord = chord }],
        Panels = new() { Chordwise = chordwise, Spanwise = spanwise },
        Controls = [new() { Name = "flap", ChordFraction = 0.25 }],
    };

    public static AssemblyModel WithEachSurface(this AssemblyModel model, Func<Surface, Surface> change) => model with { Surfaces = [.. model.Surfaces.Select(change)] };

    public static AssemblyModel WithEachSection(this AssemblyModel model, Func<Section, Section> change) =>
        model with { Sections = model.Sections.ToDictionary(entry => entry.Key, entry => change(entry.Value)) };

    public static AssemblyModel WithEachStation(this AssemblyModel model, Func<Station, Station> change) =>
        model.WithEachSurface(surface => surface with { Stations = [.. surface.Stations.Select(change)] });

    /// <summary>Without twist or section loads.</summary>
    public static AssemblyModel Flat(this AssemblyModel model) =>
        model.WithEachStation(station => station with { TwistDeg = 0 }).WithEachSurface(surface => surface with { Airfoil = new() });
}
