using System.ComponentModel;
using Aeroelastic.Jobs;
using Microsoft.AspNetCore.Mvc;

namespace Aeroelastic.Api.Http;

/// <summary>The query parameters of every list.</summary>
internal readonly record struct PageQuery(
    [FromQuery(Name = "limit")][property: Description("The most entries to give, from 1 to 500. Default: 50.")] int? Limit,
    [FromQuery(Name = "cursor")][property: Description("The nextCursor of the page before. Default: start with the newest.")] string? Cursor)
{
    public PageRequest ToRequest() => new(
        Limit is < 1 or > 500 ? throw new BadHttpRequestException("The limit must be from 1 to 500.") : Limit ?? 50,
        string.IsNullOrEmpty(Cursor) ? null
        : Guid.TryParse(Cursor, out var before) ? before
        : throw new BadHttpRequestException("The cursor must be the nextCursor of an earlier page."));
}
