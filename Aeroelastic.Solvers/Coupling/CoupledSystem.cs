using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Coupling;

/// <summary>How hard a system is loaded.</summary>
/// <param name="Factor">On its weight and applied loads.</param>
/// <param name="Pressure">The dynamic pressure.</param>
internal readonly record struct LoadLevel(double Factor, double Pressure)
{
    public LoadLevel Toward(LoadLevel other, double fraction) => new(double.Lerp(Factor, other.Factor, fraction), double.Lerp(Pressure, other.Pressure, fraction));
}

/// <summary>The steady residual of a structure with its weight, applied loads and air loads, at any deformation.</summary>
internal sealed class CoupledSystem
{
    private readonly IElement[] loads;
    private readonly Vec3 gravity;
    private readonly (IAerodynamicModel Model, SurfaceMap Map)? air;
    private readonly SolveContext context;

    public CoupledSystem(Structure structure, IEnumerable<IElement> appliedLoads, Vec3 gravity, IAerodynamicModel? airModel, Onflow onflow, SolveContext context)
    {
        (Structure, this.gravity, Onflow, this.context) = (structure, gravity, onflow, context);
        loads = [.. appliedLoads, .. gravity == default ? [] : structure.Inertias];
        air = airModel is null ? null : (airModel, new(structure, airModel.Points, point => point.Twisted, context.Cancellation));
    }

    public Structure Structure { get; }

    public Onflow Onflow { get; }

    public CoupledState At(StructureState state, LoadLevel level)
    {
        Assembly Assemble(IEnumerable<IElement> elements) => Assembly.Of(elements, state with { Gravity = gravity }, TangentWeights.Stiffness, context.Cancellation);
        var total = Assemble(Structure.Elastic).Plus(level.Factor, Assemble(loads));
        if (air is not var (model, map))
        {
            return new(Structure, state, level, total, null, context);
        }

        var shape = map.At(state);
        var flow = model.Steady(shape.Positions, Onflow);
        return new(Structure, state, level, total.Plus(level.Pressure, Assemble(map.Loads(flow.Forces))), (shape, flow), context);
    }
}
