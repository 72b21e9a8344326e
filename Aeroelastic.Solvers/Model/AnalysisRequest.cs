namespace Aeroelastic.Solvers.Model;

/// <summary>One analysis of one model.</summary>
public sealed record AnalysisRequest
{
    /// <summary>A label for your own use. Default: none.</summary>
    public string? Name { get; init; }

    /// <summary>The model. Give this or modelId.</summary>
    public AeroelasticModel? Model { get; init; }

    /// <summary>The id of a model stored with POST /v1/models. Give this or model.</summary>
    public string? ModelId { get; init; }

    /// <summary>What to compute.</summary>
    public required Analysis Analysis { get; init; }
}
