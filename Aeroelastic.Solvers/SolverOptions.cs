using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Solvers;

/// <summary>How a solve may use the machine. No option changes the answer beyond round-off.</summary>
public sealed record SolverOptions
{
    /// <summary>The cap on the solve's threads, those of BLAS included. Default: every core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to use managed code even where OpenBLAS is installed. Default: false.</summary>
    public bool ManagedOnly { get; init; }

    /// <summary>Receives progress, one report at a time but on any thread. Default: none.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }
}
