using System.Text;
using System.Text.Json;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Formats;

public class RequestReaderTests
{
    private const string Clean = """
        {
          "name": "Flügel",
          "model": {
            "type": "assembly",
            "sections": {"spar": {"flapStiffness": 2e4, "chordStiffness": 4e6, "torsionalStiffness": 1e4, "massPerLength": 0.75}},
            "beams": [{"name": "wing", "points": [[0, 0, 0], [0, 16, 0]], "elements": 8, "section": "spar"}],
            "supports": [{"at": [0, 0, 0]}]
          },
          "analysis": {"type": "modes", "count": 3}
        }
        """;

    [Theory]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16LE", "\uFEFF")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-16LE", "")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-32LE", "\uFEFF")]
    [InlineData("utf-32BE", "")]
    public void EveryUnicodeEncodingReadsTheSame(string encoding, string mark) =>
        Assert.Equal(Written(Read(Clean)), Written(RequestReader.Read(Encoding.GetEncoding(encoding).GetBytes(mark + Clean))));

    [Theory]
    [InlineData("\"model\":", "// the wing\n\"model\": /* half of it */")]
    [InlineData("[0, 16, 0]]", "[0, 16, 0,],]")]
    [InlineData("\"count\": 3", "\"count\": 3,")]
    [InlineData("0.75", "\"0.75\"")]
    [InlineData("\"elements\": 8", "\"elements\": \"8\"")]
    [InlineData("\"elements\": 8", "\"elements\": 8.0")]
    [InlineData("\"type\": \"modes\", \"count\": 3", "\"count\": 3, \"flow\": null, \"type\": \"modes\"")]
    [InlineData("\n", "\r\n")]
    public void UntidyJsonReadsTheSame(string tidy, string untidy) => Assert.Equal(Written(Read(Clean)), Written(Read(Edited(tidy, untidy))));

    [Fact]
    public void AWrittenRequestReadsBackByBothReaders()
    {
        string written = Written(Read(Clean));

        Assert.Equal(written, Written(Read(written)));
        Assert.Equal(written, Written(JsonSerializer.Deserialize<AnalysisRequest>(written, JsonFormat.Options)!));
    }

    [Theory]
    [InlineData("\"points\"", "\"pionts\"", "/model/beams/0/pionts", "points")]
    [InlineData("\"modes\"", "\"mode\"", "/analysis/type", "modes")]
    [InlineData("0.75", "\"0,75\"", "/model/sections/spar/massPerLength", "number")]
    [InlineData("0.75", "1e999", "/model/sections/spar/massPerLength", "finite")]
    [InlineData("\"count\": 3", "\"count\": 3.5", "/analysis/count", "whole number")]
    [InlineData("\"count\": 3", "\"count\": 3, \"count\": 4", "/analysis/count", "twice")]
    [InlineData("[0, 16, 0]", "[0, 16]", "/model/beams/0/points/1", "three numbers")]
    [InlineData("Flügel", "\\u0000", "/name", "NUL")]
    public void OneSlipGivesOneErrorThatExplainsIt(string right, string wrong, string place, string explanation)
    {
        var error = Assert.Single(Refusal(Edited(right, wrong)).Errors);

        Assert.Equal(place, error.Pointer);
        Assert.Contains(explanation, error.Detail);
    }

    [Fact]
    public void AllErrorsComeAtOnce()
    {
        var refusal = Refusal(Edited("2e4", "-2e4").Replace("\"count\"", "\"cuont\"").Replace("\"elements\": 8", "\"elements\": true"));

        Assert.False(refusal.IsMalformed);
        Assert.Equal(
            ["/analysis/cuont", "/model/beams/0/elements", "/model/sections/spar/flapStiffness"],
            refusal.Errors.Select(error => error.Pointer).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void BrokenJsonIsLocatedByLine()
    {
        var refusal = Refusal(Edited("\"assembly\",", "\"assembly\""));

        Assert.True(refusal.IsMalformed);
        Assert.Contains("line 5", refusal.Message);
    }

    [Fact]
    public void ALegacyCodePageIsRefusedRatherThanGuessed() =>
        Assert.Contains("UTF-8", Assert.Throws<InvalidRequestException>(() => RequestReader.Read(Encoding.Latin1.GetBytes(Clean))).Message);

    [Fact]
    public void AStoredModelTakesThePlaceOfItsId()
    {
        var json = """{"name": "Flügel", "modelId": "abc", "analysis": {"type": "modes", "count": 3}}"""u8;

        Assert.Equal("abc", RequestReader.FindModelId(json));
        Assert.Equal(Written(Read(Clean)), Written(RequestReader.Read(json, Read(Clean).Model)));
    }

    private static string Edited(string from, string to)
    {
        Assert.Contains(from, Clean);
        return Clean.Replace(from, to);
    }

    private static AnalysisRequest Read(string json) => RequestReader.Read(Encoding.UTF8.GetBytes(json));

    private static InvalidRequestException Refusal(string json) => Assert.Throws<InvalidRequestException>(() => Read(json));

    private static string Written(AnalysisRequest request) => JsonSerializer.Serialize(request, JsonFormat.Options);
}
