using System.Text.Json.Nodes;

namespace Aeroelastic.Tests.Validation;

public sealed class CaseTests
{
    private static readonly CaseRun[] All = [.. CaseRun.InFolder(CaseRun.ValidationFolder)];

    public static IEnumerable<object[]> Runs => All.Select(run => new object[] { run.File, run.Name });

    [Theory]
    [MemberData(nameof(Runs))]
    public void RunMeetsItsReferences(string file, string name)
    {
        var run = All.Single(run => run.File == file && run.Name == name);
        var comparisons = run.Compare(run.Solve(new()));
        Assert.NotEmpty(comparisons);
        Assert.All(comparisons, comparison => Assert.True(comparison.Holds, comparison.ToString()));
    }

    [Theory]
    [InlineData("""{"path": "/speed", "value": 101, "tolerance": 0.01}""", true)]
    [InlineData("""{"path": "/speed", "value": 102, "tolerance": 0.01}""", false)]
    [InlineData("""{"path": "/lift", "value": [3, 4.04], "tolerance": 0.01}""", true)]
    [InlineData("""{"path": "/lift", "value": [3, -4], "tolerance": 0.01}""", false)]
    [InlineData("""{"path": "/lift/1", "between": [3, 4]}""", true)]
    [InlineData("""{"path": "/lift/1", "between": [5, 6]}""", false)]
    [InlineData("""{"path": "/flutter", "equals": null}""", true)]
    [InlineData("""{"path": "/speed", "equals": null}""", false)]
    [InlineData("""{"path": "/absent", "equals": null}""", false)]
    [InlineData("""{"path": "/flutter/speed", "value": 1, "tolerance": 1}""", false)]
    public void ExpectationTellsAHitFromAMiss(string wanted, bool holds)
    {
        var summary = JsonNode.Parse("""{"speed": 100, "lift": [3, 4], "flutter": null}""")!;
        Assert.Equal(holds, new Expectation(JsonNode.Parse(wanted)!.AsObject()).Compare(summary).Holds);
    }
}
