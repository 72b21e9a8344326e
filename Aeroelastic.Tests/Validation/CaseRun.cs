using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Aeroelastic.Solvers;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Validation;

/// <summary>One run of a case file: a request, and what its summary must hold. The benchmarks compile this file too.</summary>
internal sealed record CaseRun(string File, string Title, string Source, string Name, byte[] RequestJson, IReadOnlyList<Expectation> Expectations)
{
    public static string ValidationFolder => Checkout.PathOf("Aeroelastic.Tests", "Validation", "Cases");

    public static IEnumerable<CaseRun> InFolder(string folder) => Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal).SelectMany(InFile);

    public static IEnumerable<CaseRun> InFile(string path)
    {
        var document = JsonNode.Parse(System.IO.File.ReadAllText(path))!;
        foreach (var run in document["runs"]!.AsArray())
        {
            var model = document["model"]!.DeepClone();
            foreach (var (pointer, value) in run!["set"]?.AsObject() ?? [])
            {
                JsonPointer.Set(model, pointer, value?.DeepClone());
            }

            var request = new JsonObject { ["model"] = model, ["analysis"] = run["analysis"]!.DeepClone() };
            yield return new(
                Path.GetFileNameWithoutExtension(path),
                (string)document["title"]!,
                (string)document["source"]!,
                (string)run["name"]!,
                Encoding.UTF8.GetBytes(request.ToJsonString()),
                [.. run["expect"]!.AsArray().Select(wanted => new Expectation(wanted!.AsObject()))]);
        }
    }

    public AnalysisResult Solve(SolverOptions options) => Solver.Solve(RequestReader.Read(RequestJson), options);

    public IReadOnlyList<Comparison> Compare(AnalysisResult result)
    {
        var summary = JsonSerializer.SerializeToNode(result.Summary, JsonFormat.Options)!;
        return [.. Expectations.Select(expectation => expectation.Compare(summary))];
    }
}
