using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Aerodynamics.DoubletLattice;
using Aeroelastic.Solvers.Analyses;
using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Tests;

/// <summary>The one place where tests build the engine's internal objects.</summary>
internal static class Internals
{
    public static SolveContext Context(bool managed = false, int threads = 1) =>
        new(!managed && OpenBlasKernels.Installed is { } native ? native : ManagedKernels.Instance, threads, null, CancellationToken.None);

    /// <summary>The structure at rest, and all its elements with those of the loads and of random forces on its surfaces.</summary>
    public static (StructureState AtRest, IElement[] Elements) Elements(AssemblyModel model, Random random, params Load[] loads)
    {
        var setup = new Setup(model, Ask.Steady(Ask.Strip) with { Loads = loads }, Context());
        var (structure, points) = (setup.Structure, setup.Air.Points);
        var carried = new SurfaceMap(structure, points, point => point.Twisted, CancellationToken.None).Loads(random.Within(1, 3 * points.Count));
        return (structure.AtRest, [.. structure.Elastic, .. structure.Inertias, .. setup.Loads, .. carried]);
    }

    public static (IAerodynamicModel Air, Onflow Onflow) Air(AssemblyModel model, Analysis analysis)
    {
        var setup = new Setup(model, analysis, Context());
        return (setup.Air, setup.Onflow);
    }

    public static InfluenceMatrix Influence(AssemblyModel model, DoubletKernel kernel, double mach) => new(new SurfaceGrid(model), KernelScheme.Of(kernel), mach);
}
