using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Structures;

/// <summary>Supports, springs and links.</summary>
public sealed class ConnectionTests
{
    private const double L = Cantilever.Length, Gap = 0.4;

    // A cantilever's tip flexibilities.
    private const double Bending = L * L * L / (3 * Cantilever.Flap), Twisting = L / Cantilever.Torsion;

    private static readonly Vec3 RearRoot = new(Gap, 0, 0), RearTip = new(Gap, L, 0);
    private static readonly AssemblyModel Single = Cantilever.Of(Cantilever.Massless);

    private static readonly AssemblyModel Pair = Single with
    {
        Beams = [.. Single.Beams, Single.Beams[0] with { Name = "rear", Points = [RearRoot, RearTip] }],
        Supports = [new() { Along = [Cantilever.Root, RearRoot] }],
        Probes = new Dictionary<string, Vec3> { ["tip"] = Cantilever.Tip, ["rear"] = RearTip },
    };

    [Fact]
    public void RootSpringsAddTheirOwnFlexibility()
    {
        var load = new Load { At = Cantilever.Tip, Force = new(2, 3, 5), Moment = new(0, 7, 0) };
        var sprung = Single with { Supports = [], Springs = [new() { At = Cantilever.Root, Stiffness = [1e3, 2e3, 3e3, 4e3, 5e3, 6e3] }] };
        var rootTurn = new Vec3(5 * L / 4e3, 7 / 5e3, -2 * L / 6e3);
        var (clamped, tip) = (Single.TipUnder(load), sprung.TipUnder(load));
        Near.Equal(new Vec3(2 / 1e3, 3 / 2e3, 5 / 3e3) + rootTurn.Cross(Cantilever.Tip), tip.Displacement - clamped.Displacement, 1e-9);
        Near.Equal(rootTurn, Ask.Degree * (tip.RotationDeg - clamped.RotationDeg), 1e-9);
    }

    [Fact]
    public void SpringBetweenTwoTipsActsMidwayOnRigidArms()
    {
        const double Stiffness = 900;
        var model = Pair with { Springs = [new() { At = Cantilever.Tip, To = RearTip, Stiffness = [0, 0, Stiffness, 0, 0, 0] }] };
        double carried = Bending / (2 * (Bending + Gap * Gap / 4 * Twisting) + 1 / Stiffness);
        Near.Equal(carried * Bending, model.TipUnder(new Load { At = RearTip, Force = Vec3.UnitZ }).Displacement.Z, 1e-9);
    }

    [Fact]
    public void LinkCarriesOnlyItsTiedFreedoms()
    {
        var model = Pair with { Links = [new() { At = RearTip, To = "spar", Tied = [Freedom.Z] }] };
        var probes = model.Solve(Ask.Loaded(new Load { At = RearTip, Force = new(1, 0, 1) })).Probes;
        double carried = Bending / (2 * Bending + Gap * Gap * Twisting);
        Near.Equal(new Vec3(0, 0, carried * Bending), probes["tip"].Displacement, 1e-9);
        Near.Equal(new Vec3(L * L * L / (3 * Cantilever.Chord), 0, (1 - carried) * Bending), probes["rear"].Displacement, 1e-9);
    }

    [Fact]
    public void FullLinkIsARigidArm()
    {
        var model = Pair with { Supports = Single.Supports, Links = [new() { At = RearTip, To = "spar" }] };
        Near.Equal(Bending + Gap * Gap * Twisting, model.Solve(Ask.Loaded(new Load { At = RearTip, Force = Vec3.UnitZ })).Probes["rear"].Displacement.Z, 1e-9);
    }

    [Fact]
    public void RedundantConstraintsThatAgreeAreAccepted()
    {
        var model = Pair with
        {
            Supports = [.. Pair.Supports, new() { At = Cantilever.Root, Fixed = [Freedom.Z, Freedom.Z, Freedom.Rx] }],
            Links = [new() { At = RearRoot, To = "spar" }, new() { At = Cantilever.Root, To = "rear" }],
        };
        var result = model.Run(Ask.Loaded(new Load { At = Cantilever.Tip, Force = Vec3.UnitZ }));
        Near.Equal(Bending, ((StaticSummary)result.Summary).Probes["tip"].Displacement.Z, 1e-9);
        Near.Equal(-1, result.Tables["reactions"].Numbers("forceZ").Sum(), 1e-9);
    }

    [Fact]
    public void BeamClampedAtBothEndsWorksWithoutAxialStiffness()
    {
        var middle = 0.5 * Cantilever.Tip;
        var model = Cantilever.Of(Cantilever.Massive, elements: 20) with
        {
            Supports = [new() { At = Cantilever.Root }, new() { At = Cantilever.Tip }],
            Probes = new Dictionary<string, Vec3> { ["middle"] = middle },
        };
        var result = model.Run(Ask.Loaded(new Load { At = middle, Force = new(0, 4, 1) }));
        Near.Equal(L * L * L / (192 * Cantilever.Flap), ((StaticSummary)result.Summary).Probes["middle"].Displacement.Z, 1e-9);
        Assert.All(result.Tables["reactions"].Vectors("force"), force => Near.Equal(new Vec3(0, -2, -0.5), force, 1e-6));
        Near.Equal(Cantilever.BendingHz(4.7300407, Cantilever.Flap), model.Modes(1).FrequenciesHz[0], 1e-5);
    }

    [Fact]
    public void ProppedCantileverCarriesThreeEighthsOfASpreadLoad()
    {
        var model = Single with { Supports = [.. Single.Supports, new() { At = Cantilever.Tip, Fixed = [Freedom.Z] }] };
        var reactions = model.Run(Ask.Loaded(new Load { Along = [Cantilever.Root, Cantilever.Tip], Force = new(0, 0, -8) })).Tables["reactions"];
        Near.Each([5, 3], reactions.Numbers("forceZ"), 1e-9);
    }
}
