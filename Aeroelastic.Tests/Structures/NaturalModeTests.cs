using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Structures;

public sealed class NaturalModeTests
{
    private const double L = Cantilever.Length, Flap = Cantilever.Flap, Chord = Cantilever.Chord, Mass = Cantilever.Mass;

    // Wavenumber times length of the first clamped-free and free-free bending modes.
    private const double FirstClamped = 1.87510407, SecondClamped = 4.69409113, FirstFree = 4.73004074;

    [Fact]
    public void CantileverHasTheClassicalFrequenciesAndNames()
    {
        const double Inertia = 0.05, Axial = 2e5;
        var modes = Cantilever.Of(Cantilever.Massive with { TorsionalInertia = Inertia, AxialStiffness = Axial }, elements: 40).Modes(5);
        Near.Each(
            [
                Cantilever.BendingHz(FirstClamped, Flap), Cantilever.BendingHz(FirstClamped, Chord), Math.Sqrt(Cantilever.Torsion / Inertia) / (4 * L),
                Cantilever.BendingHz(SecondClamped, Flap), Math.Sqrt(Axial / Mass) / (4 * L),
            ],
            modes.FrequenciesHz,
            1e-4);
        Assert.Equal(["first bending", "first chordwise bending", "first torsion", "second bending", "first extension"], modes.ModeNames);
    }

    [Fact]
    public void ShearAndRotaryInertiaMatchTimoshenkosPinnedBeam()
    {
        const double Shear = 2e4, Rotary = 0.2, Wavenumber = Math.PI / L;
        var model = Cantilever.Of(Cantilever.Massive with { ShearStiffness = Shear, FlapInertia = Rotary }, elements: 60) with
        {
            Supports =
            [
                new() { Along = [Cantilever.Root, Cantilever.Tip], Fixed = [Freedom.X, Freedom.Y, Freedom.Ry] },
                new() { At = Cantilever.Root, Fixed = [Freedom.Z] },
                new() { At = Cantilever.Tip, Fixed = [Freedom.Z] },
            ],
        };
        double a = Mass * Rotary, b = Mass * (Flap * Wavenumber * Wavenumber + Shear) + Rotary * Shear * Wavenumber * Wavenumber, c = Shear * Flap * Math.Pow(Wavenumber, 4);
        Near.Equal(Math.Sqrt((b - Math.Sqrt(b * b - 4 * a * c)) / (2 * a)) / Math.Tau, model.Modes(1).FrequenciesHz[0], 1e-4);
    }

    [Fact]
    public void MasslessBeamWithATipMassHasOnlyTwoModes()
    {
        var result = (Cantilever.Of(Cantilever.Massless) with { Masses = [new() { At = Cantilever.Tip, Mass = 5 }] }).Run(new ModesAnalysis { Count = 6 });
        Near.Each([Hertz(3 * Flap / (L * L * L), 5), Hertz(3 * Chord / (L * L * L), 5)], ((ModesSummary)result.Summary).FrequenciesHz, 1e-8);
        Assert.Contains(result.Warnings, warning => warning.Code == "fewerModes");
    }

    [Fact]
    public void OffsetTipMassFeelsBendingAndTwist()
    {
        const double Arm = 0.3;
        var model = Cantilever.Of(Cantilever.Massless) with { Masses = [new() { At = Cantilever.Tip, Mass = 5, Offset = new(Arm, 0, 0) }] };
        Near.Equal(Hertz(1 / (L * L * L / (3 * Flap) + Arm * Arm * L / Cantilever.Torsion), 5), model.Modes(1).FrequenciesHz[0], 1e-8);
    }

    [Fact]
    public void TipDiskTwistsTheBeam()
    {
        var model = Cantilever.Of(Cantilever.Massless) with { Masses = [new() { At = Cantilever.Tip, Mass = 0, Inertia = [[0, 0, 0], [0, 0.7, 0], [0, 0, 0]] }] };
        Near.Equal(Hertz(Cantilever.Torsion / L, 0.7), model.Modes(1).FrequenciesHz[0], 1e-8);
    }

    [Fact]
    public void TwoMassesOnANodeAdd()
    {
        var beam = Cantilever.Of(Cantilever.Massive with { CenterOfMass = new() { Aft = 0.1, Up = 0.2 } });
        var apart = beam with { Masses = [new() { At = Cantilever.Tip, Mass = 1, Offset = new(0.5, 0, 0) }, new() { At = Cantilever.Tip, Mass = 1, Offset = new(-0.5, 0, 0) }] };
        var together = beam with { Masses = [new() { At = Cantilever.Tip, Mass = 2, Inertia = [[0, 0, 0], [0, 0.5, 0], [0, 0, 0.5]] }] };
        var modes = apart.Modes(6);
        Near.Each(together.Modes(6).FrequenciesHz, modes.FrequenciesHz, 1e-8);
        Near.Equal(Mass * L + 2, modes.Mass, 1e-12);
        Near.Equal((Mass * L * new Vec3(0.1, L / 2, 0.2) + 2 * Cantilever.Tip) / (Mass * L + 2), modes.CenterOfMass, 1e-12);
    }

    [Fact]
    public void FreeBeamHasSixRigidModes()
    {
        var frequencies = (Cantilever.Of(Cantilever.Massive with { TorsionalInertia = 0.01 }, elements: 20) with { Supports = [] }).Modes(8).FrequenciesHz;
        Assert.All(frequencies.Take(6), hertz => Assert.Equal(0, hertz, 1e-6));
        Near.Each([Cantilever.BendingHz(FirstFree, Flap), Cantilever.BendingHz(FirstFree, Chord)], frequencies.Skip(6), 1e-5);
    }

    [Fact]
    public void FreeMotionWithoutInertiaIsRefusedByName()
    {
        var failure = Assert.Throws<AnalysisFailedException>(() => (Cantilever.Of(Cantilever.Massive) with { Supports = [] }).Modes(8));
        Assert.Contains("rotation about y", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void RepeatedRootsAreAllFound()
    {
        const int Arms = 5;
        var round = Cantilever.Of(Cantilever.Massive with { ChordStiffness = Flap }, elements: 12);
        var star = round with
        {
            Beams = [.. Enumerable.Range(0, Arms).Select(arm => round.Beams[0] with { Name = $"arm {arm}", Points = [Cantilever.Root, L * new Vec3(0, Math.Cos(arm), Math.Sin(arm))] })],
        };
        Near.Each(
            [.. Enumerable.Repeat(Cantilever.BendingHz(FirstClamped, Flap), 2 * Arms), Cantilever.BendingHz(SecondClamped, Flap)], star.Modes(2 * Arms + 1).FrequenciesHz, 1e-4);
    }

    [Fact]
    public void TwoThousandElementsLoseNoAccuracy()
    {
        var model = Cantilever.Of(Cantilever.Massive, elements: 2_000);
        Near.Each([Cantilever.BendingHz(FirstClamped, Flap), Cantilever.BendingHz(FirstClamped, Chord)], model.Modes(2).FrequenciesHz, 1e-7);
        Near.Equal(L * L * L / (3 * Flap), model.TipUnder(new Load { At = Cantilever.Tip, Force = Vec3.UnitZ }).Displacement.Z, 1e-8);
    }

    private static double Hertz(double stiffness, double inertia) => Math.Sqrt(stiffness / inertia) / Math.Tau;
}
