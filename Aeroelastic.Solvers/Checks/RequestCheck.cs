using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Checks;

/// <summary>Finds everything wrong with a request before any of it is solved.</summary>
internal static class RequestCheck
{
    public static void Run(AnalysisRequest request, ErrorList errors)
    {
        RangeCheck.Run(request, "", errors);
        if (request.Model is null)
        {
            errors.Add(request.ModelId is null ? "/model" : "/modelId", "No model.");
        }
    }

    public static void Run(AeroelasticModel model, ErrorList errors) => RangeCheck.Run(model, "", errors);
}
