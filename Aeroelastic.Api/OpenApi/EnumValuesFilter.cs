using System.Text.Json;
using System.Xml.XPath;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Aeroelastic.Api.OpenApi;

/// <summary>Lists an enum's values with their meanings, under the enum and under each field of that type.</summary>
internal sealed class EnumValuesFilter(IReadOnlyList<XPathDocument> comments) : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        var type = Nullable.GetUnderlyingType(context.Type) ?? context.Type;
        if (type.IsEnum && schema is OpenApiSchema described)
        {
            var values = Enum.GetNames(type).Select(name => $"- `{JsonNamingPolicy.CamelCase.ConvertName(name)}`: {Meaning(type, name)}");
            described.Description = $"{described.Description}\n\n{string.Join('\n', values)}";
        }
    }

    private string? Meaning(Type type, string name) => comments
        .Select(document => document.CreateNavigator().SelectSingleNode($"/doc/members/member[@name='F:{type.FullName}.{name}']/summary")?.Value.Trim())
        .FirstOrDefault(text => text is not null);
}
