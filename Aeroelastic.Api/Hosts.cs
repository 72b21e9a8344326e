using Aeroelastic.Api.Examples;
using Aeroelastic.Api.Health;
using Aeroelastic.Api.Http;
using Aeroelastic.Api.Jobs;
using Aeroelastic.Api.Models;
using Aeroelastic.Api.OpenApi;
using Aeroelastic.Jobs;
using Aeroelastic.Jobs.Storage;
using Aeroelastic.Solvers.Formats;
using Microsoft.Extensions.Configuration.Memory;

namespace Aeroelastic.Api;

/// <summary>What the two long-running forms of the program are made of.</summary>
internal static class Hosts
{
    public static WebApplication Service(Settings settings, IStore store, int workers, string urls)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseUrls(urls).ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = RawBody.MostBytes);
        builder.UseBriefLogs();
        builder.Services.ConfigureHttpJsonOptions(json => JsonFormat.Configure(json.SerializerOptions));
        builder.Services.AddJobs(settings, store, workers);
        builder.Services.AddApiDocument();

        var app = builder.Build();
        app.UseProblems();
        app.UseApiDocument();
        app.MapJobs();
        app.MapResults();
        app.MapModels();
        app.MapExamples();
        app.MapHealth();
        return app;
    }

    public static IHost Worker(Settings settings, IStore store, int workers)
    {
        var builder = Host.CreateApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.UseBriefLogs();
        builder.Services.AddJobs(settings, store, workers);
        return builder.Build();
    }

    private static void UseBriefLogs(this IHostApplicationBuilder builder)
    {
        // First in the list, so that Logging__ variables override them.
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource
        {
            InitialData = new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Default"] = "Warning",
                ["Logging:LogLevel:Aeroelastic"] = "Information",
                // A failure to start is reported in one line, without the host's stack trace.
                ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
                ["Logging:Console:FormatterName"] = "simple",
                ["Logging:Console:FormatterOptions:SingleLine"] = "true",
                ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
                ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-ddTHH:mm:ssZ ",
            },
        });
    }
}
