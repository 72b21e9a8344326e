using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers;

/// <summary>The engine's front door. It holds no state, and any number of solves may run at once.</summary>
public static class Solver
{
    /// <summary>The product's version.</summary>
    public static string Version { get; } = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    /// <summary>The numerical back end that solves use by default: OpenBLAS with its version, or managed.</summary>
    public static string Backend => "managed";

    /// <summary>Checks a request and sizes it, without solving it.</summary>
    /// <exception cref="InvalidRequestException">With every error in the request.</exception>
    public static RequestReport Validate(AnalysisRequest request) =>
        throw new AnalysisFailedException("noEngine", $"No analysis is available for {request.Name}.");

    /// <summary>Solves a request.</summary>
    /// <exception cref="InvalidRequestException">With every error in the request.</exception>
    /// <exception cref="AnalysisFailedException">If no converged answer was found.</exception>
    /// <exception cref="OperationCanceledException">If the token was cancelled.</exception>
    public static AnalysisResult Solve(AnalysisRequest request, SolverOptions? options = null, CancellationToken cancellation = default) =>
        throw new AnalysisFailedException("noEngine", $"No analysis is available for {request.Name} {options} {cancellation}.");
}
