using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Checks;

public sealed class MechanismTests
{
    private static readonly AssemblyModel Clamped = Cantilever.Of(Cantilever.Massive with { TorsionalInertia = 0.1 });

    [Theory]
    [InlineData(Freedom.X, "translation along x")]
    [InlineData(Freedom.Z, "translation along z")]
    [InlineData(Freedom.Rx, "rotation about x")]
    [InlineData(Freedom.Ry, "rotation about y")]
    public void FreedomLeftOutOfTheOnlySupportIsNamed(Freedom free, string words)
    {
        var error = Assert.Single(Refusal(Releasing(free)));
        Assert.Equal("/model/supports", error.Pointer);
        Assert.Contains(words, error.Detail, StringComparison.Ordinal);
        Assert.Contains("'spar'", error.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void HingedPartIsNamedWithTheNodeThatMovesMost()
    {
        var model = Clamped with
        {
            Beams = [.. Clamped.Beams, Clamped.Beams[0] with { Name = "winglet", Points = [new(0, 2.1, 0), new(0, 3, 0)] }],
            Links = [new() { At = new(0, 2.1, 0), To = "spar", Tied = [Freedom.X, Freedom.Y, Freedom.Z, Freedom.Ry, Freedom.Rz] }],
        };
        string detail = Assert.Single(Refusal(model)).Detail;
        Assert.All(["[0, 3, 0]", "'winglet'", "rotation about x"], words => Assert.Contains(words, detail, StringComparison.Ordinal));
    }

    [Fact]
    public void UnsupportedStructureHasNoStaticAnswer() => Assert.Equal("/model/supports", Assert.Single(Refusal(Clamped with { Supports = [] })).Pointer);

    [Fact]
    public void MechanismIsAModeOfZeroFrequencyWithAWarning()
    {
        var result = Releasing(Freedom.Rx).Run(new ModesAnalysis { Count = 2 });
        Assert.Equal(0, ((ModesSummary)result.Summary).FrequenciesHz[0], 1e-6);
        Assert.Contains(result.Warnings, warning => warning.Code == "mechanism");
    }

    private static AssemblyModel Releasing(Freedom free) => Clamped with { Supports = [new() { At = Cantilever.Root, Fixed = [.. Enum.GetValues<Freedom>().Except([free])] }] };

    private static IReadOnlyList<InputError> Refusal(AssemblyModel model) => Assert.Throws<InvalidRequestException>(() => model.Run(Ask.Loaded())).Errors;
}
