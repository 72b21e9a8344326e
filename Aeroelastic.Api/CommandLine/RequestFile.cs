using System.CommandLine;
using Aeroelastic.Jobs;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Api.CommandLine;

/// <summary>The FILE argument of run and validate.</summary>
internal static class RequestFile
{
    public static Argument<string> Argument() => new("FILE") { Description = "A request as JSON, or - for standard input." };

    public static AnalysisRequest Read(string path)
    {
        byte[] json = ReadBytes(path);
        return RequestReader.FindModelId(json) is null
            ? RequestReader.Read(json)
            : throw new InvalidRequestException([new("/modelId", "Only the service has stored models. Write the model into the request instead.")]);
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            using var bytes = new MemoryStream();
            source.CopyTo(bytes);
            return bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SetupException($"Cannot read '{path}': {(Directory.Exists(path) ? "It is a directory." : error.Message)}");
        }
    }
}
