using System.Net;
using System.Text.Json.Nodes;
using Aeroelastic.Tests.Service.Harness;

namespace Aeroelastic.Tests.Service;

[Collection(nameof(SharedServices))]
public class StoredModelTests(SharedServices services)
{
    [Theory, BothStores]
    public async Task AStoredModelCanBeFetchedListedAndDeleted(StoreKind store)
    {
        var service = await services.OnAsync(store);
        string older = (await service.PostAsync("/v1/models", Requests.Quick()["model"])).Json.Text("id");
        var created = await service.PostAsync("/v1/models", Requests.GolandFlutter()["model"]);
        string path = $"{created.Message.Headers.Location}";

        var fetched = (await service.GetAsync(path)).Expect(HttpStatusCode.OK);
        var first = (await service.GetAsync("/v1/models?limit=1")).Json;
        var second = (await service.GetAsync($"/v1/models?limit=1&cursor={first.Text("nextCursor")}")).Json;

        Assert.True(JsonNode.DeepEquals(created.Expect(HttpStatusCode.Created)["model"], fetched["model"]));
        Assert.Equal([fetched.Text("id"), older], [first["items"]![0].Text("id"), second["items"]![0].Text("id")]);
        Assert.Equal(HttpStatusCode.NoContent, (await service.DeleteAsync(path)).Status);
        (await service.GetAsync(path)).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Theory, BothStores]
    public async Task AQueuedJobOutlivesItsModelAndRecordsARequestThatRunsAgain(StoreKind store)
    {
        var service = await services.OnAsync(store);
        string modelId = (await service.PostAsync("/v1/models", Requests.Quick()["model"])).Json.Text("id");
        var request = new JsonObject { ["modelId"] = modelId, ["analysis"] = Requests.Quick()["analysis"]!.DeepClone() };
        string blocker = await service.StartJobAsync(Requests.Endless());
        string job = await service.SubmitAsync(request);

        await service.DeleteAsync($"/v1/models/{modelId}");
        await service.DeleteAsync(blocker);
        var result = await service.ResultAsync(job);
        var repeat = await service.ResultAsync(await service.SubmitAsync(result["provenance"]!["request"]!));
        var refusal = (await service.PostAsync("/v1/jobs", request)).ExpectProblem(HttpStatusCode.UnprocessableEntity);

        Assert.Equal((double)result["summary"]!["frequenciesHz"]![0]!, (double)repeat["summary"]!["frequenciesHz"]![0]!, 1e-9);
        Assert.Equal("/modelId", refusal["errors"]![0].Text("pointer"));
    }
}
