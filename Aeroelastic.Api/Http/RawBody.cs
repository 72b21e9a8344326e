namespace Aeroelastic.Api.Http;

/// <summary>A body as it was sent. Its Content-Type is ignored: shells mislabel both type and charset, and the reader can tell by itself.</summary>
internal sealed record RawBody(byte[] Bytes)
{
    public const int MostBytes = 16 * 1024 * 1024;

    public static async ValueTask<RawBody?> BindAsync(HttpContext context)
    {
        using var bytes = new MemoryStream();
        await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        return new(bytes.ToArray());
    }
}
