using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Aeroelastic.Tests.Service.Harness;

internal sealed record Answer(HttpResponseMessage Message, string Text)
{
    public HttpStatusCode Status => Message.StatusCode;

    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>The body, which must have come with this status.</summary>
    public JsonNode Expect(HttpStatusCode status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        return Json;
    }

    public JsonNode ExpectProblem(HttpStatusCode status)
    {
        var problem = Expect(status);
        Assert.Equal("application/problem+json", Message.Content.Headers.ContentType?.MediaType);
        Assert.Equal((int)status, (int)problem["status"]!);
        Assert.NotEmpty(problem.Text("detail"));
        return problem;
    }
}

internal static class JsonNodeExtensions
{
    public static string Text(this JsonNode? node, string field) => (string)node![field]!;
}

/// <summary>The serve command on a free loopback port, with a client for it.</summary>
internal sealed partial class RunningService(ProgramProcess process, Uri address) : IDisposable
{
    public ProgramProcess Process => process;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Eventually.Patience }) { BaseAddress = address };

    public static async Task<RunningService> StartAsync(ScratchStore store, int workers = 1)
    {
        var process = new ProgramProcess(["serve", "--urls", "http://127.0.0.1:0", "--workers", $"{workers}"], store.Variables);
        try
        {
            await process.SaysAsync("listening on");
            return new(process, new(Address().Match(process.Output).Value));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public Task<Answer> GetAsync(string path, params (string Name, string Value)[] headers) => SendAsync(HttpMethod.Get, path, null, headers);

    public Task<Answer> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path, null);

    public Task<Answer> PostAsync(string path, JsonNode? body = null, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Post, path, new StringContent(body?.ToJsonString() ?? "", Encoding.UTF8, "application/json"), headers);

    public async Task<Answer> SendAsync(HttpMethod method, string path, HttpContent? body, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        var response = await Http.SendAsync(request);
        return new(response, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Submits a request and gives its job's path.</summary>
    public async Task<string> SubmitAsync(JsonNode request) => $"/v1/jobs/{(await PostAsync("/v1/jobs", request)).Expect(HttpStatusCode.Accepted).Text("id")}";

    /// <summary>Submits a request and gives its job's path once a worker has started on it.</summary>
    public async Task<string> StartJobAsync(JsonNode request)
    {
        string job = await SubmitAsync(request);
        await AttemptBeginsAsync(job, 1);
        return job;
    }

    public Task AttemptBeginsAsync(string job, int attempt) =>
        Eventually.TrueAsync($"attempt {attempt} begins", async () => (int)(await GetAsync(job)).Json["attempts"]! >= attempt);

    public async Task<JsonNode> FinishedAsync(string job) =>
        (await GetAsync(job, ("Prefer", $"wait={Eventually.Patience.TotalSeconds}"))).Expect(HttpStatusCode.OK);

    public async Task<JsonNode> ResultAsync(string job)
    {
        await FinishedAsync(job);
        return (await GetAsync($"{job}/result")).Expect(HttpStatusCode.OK);
    }

    public void Dispose()
    {
        Http.Dispose();
        process.Dispose();
    }

    [GeneratedRegex("http://127.0.0.1:[0-9]+")]
    private static partial Regex Address();
}
