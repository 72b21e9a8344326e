using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Checks;

public sealed class BadInputTests
{
    private static readonly (string Edited, string Value, string Reported, string Words)[] Faults =
    [
        ("/model/sections/spar/masPerLength", "3", "/model/sections/spar/masPerLength", "massPerLength"),
        ("/model/beams/0/section", "\"spat\"", "/model/beams/0/section", "spar"),
        ("/model/surfaces/0/attachedTo/0", "\"sparr\"", "/model/surfaces/0/attachedTo/0", "'spar'"),
        ("/analysis/controlsDeg/flop", "1", "/analysis/controlsDeg/flop", "flap"),
        ("/model/surfaces/0/stations/1/chord", "0", "/model/surfaces/0/stations/1/chord", "greater than 0"),
        ("/model/surfaces/0/panels/spanwise", "-2", "/model/surfaces/0/panels/spanwise", "greater than 0"),
        ("/model/sections/spar/flapStiffness", "-1", "/model/sections/spar/flapStiffness", "greater than 0"),
        ("/model/sections/box", """{"stiffness": [[1, 0, 0, 0], [0, 1, 2, 0], [0, 2, 1, 0], [0, 0, 0, 1]]}""", "/model/sections/box/stiffness", "positive definite"),
        ("/model/sections/skew", """{"stiffness": [[1, 0, 0, 0], [0, 1, 0.5, 0], [0, 0, 1, 0], [0, 0, 0, 1]]}""", "/model/sections/skew/stiffness/2/1", "symmetric"),
        ("/model/sections/spar/flapInertia", "-1", "/model/sections/spar/flapInertia", "at least 0"),
        ("/model/sections/spar/torsionalInertia", "0.5", "/model/sections/spar/torsionalInertia", "offset mass"),
        ("/model/masses", """[{"at": [0, 0, 0], "mass": 1, "inertia": [[1, 0, 0], [0, -1, 0], [0, 0, 1]]}]""", "/model/masses/0/inertia/1/1", "semi-definite"),
        ("/model/probes/tip", "[0, 6.2, 0]", "/model/probes/tip", "[0, 6.096, 0]"),
        ("/model/supports/0/at", "[0.1, 0, 0]", "/model/supports/0/at", "[0, 0, 0]"),
        ("/analysis/loads", """[{"along": [[1, 0, 0], [1, 6, 0]]}]""", "/analysis/loads/0/along", "No node"),
        ("/analysis/flow/mach", "1", "/analysis/flow/mach", "subsonic"),
        ("/analysis/speeds/to", "10", "/analysis/speeds/to", "greater than from"),
    ];

    public static IEnumerable<object[]> Each => Faults.Select(fault => new object[] { fault.Edited, fault.Value, fault.Reported, fault.Words });

    [Theory]
    [MemberData(nameof(Each))]
    public void FaultIsReportedOnceAtItsPointer(string edited, string value, string reported, string words)
    {
        var error = Assert.Single(ErrorsAfter([(edited, value)]));
        Assert.Equal(reported, error.Pointer);
        Assert.Contains(words, error.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void AllFaultsAreReportedAtOnce() =>
        Assert.Equal(Faults.Select(fault => fault.Reported).Order(), ErrorsAfter(Faults.Select(fault => (fault.Edited, fault.Value))).Select(error => error.Pointer).Order());

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void RequestBuiltInCodeIsCheckedToo(double mass)
    {
        var refusal = Assert.Throws<InvalidRequestException>(() => Cantilever.Of(Cantilever.Massless with { MassPerLength = mass }).Modes(1));
        Assert.Equal("/model/sections/spar/massPerLength", Assert.Single(refusal.Errors).Pointer);
    }

    private static IReadOnlyList<InputError> ErrorsAfter(IEnumerable<(string Pointer, string Value)> edits)
    {
        var request = JsonSerializer.SerializeToNode(new AnalysisRequest { Model = Wings.Goland(), Analysis = Ask.Flutter(Ask.Strip, 50, 200) }, JsonFormat.Options)!;
        foreach (var (pointer, value) in edits)
        {
            JsonPointer.Set(request, pointer, JsonNode.Parse(value));
        }

        return Assert.Throws<InvalidRequestException>(() => RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString()))).Errors;
    }
}
