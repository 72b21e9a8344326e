using Aeroelastic.Api.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Aeroelastic.Api.OpenApi;

/// <summary>Gives every refusal that a route documents the schema of a problem.</summary>
internal sealed class ProblemsFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var problem = new OpenApiMediaType { Schema = context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository) };
        foreach (var (status, response) in operation.Responses!)
        {
            if (status is ['4' or '5', ..] && response is OpenApiResponse refusal)
            {
                refusal.Content = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = problem };
            }
        }
    }
}
