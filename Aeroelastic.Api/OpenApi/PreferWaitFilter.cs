using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Aeroelastic.Api.OpenApi;

/// <summary>Fills in the Prefer header, so that "Try it out" answers with a finished job.</summary>
internal sealed class PreferWaitFilter : IParameterFilter
{
    public void Apply(IOpenApiParameter parameter, ParameterFilterContext context)
    {
        if (parameter is OpenApiParameter { Name: "Prefer" } prefer)
        {
            prefer.Example = "wait=60";
        }
    }
}
