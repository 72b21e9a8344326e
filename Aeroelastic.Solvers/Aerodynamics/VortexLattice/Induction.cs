using System.Runtime.CompilerServices;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Numerics.Simd;

namespace Aeroelastic.Solvers.Aerodynamics.VortexLattice;

/// <summary>A point at which velocity is wanted, with a vector of its own, and the radii at which filaments are cut off from it.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Vector">Its small motion, or the direction along which velocity is wanted.</param>
/// <param name="Core">For bound filaments.</param>
/// <param name="WakeCore">For trailing ones.</param>
internal readonly record struct Target(Vec3 Position, Vec3 Vector, double Core, double WakeCore);

/// <summary>A filament in space, with small motions of its ends. One that trails has its direction in place of an end.</summary>
internal readonly record struct PlacedFilament(Filament Source, Vec3 Start, Vec3 StartMotion, Vec3 End, Vec3 EndMotion)
{
    public bool Trails { get; } = Source.End is null;
}

/// <summary>What filaments induce at many targets in incompressible flow: wide across the targets, and threaded over them.</summary>
internal abstract class Induction
{
    public static Induction At(Target[] targets, SimdWidth width, SolveContext context) => width switch
    {
        SimdWidth.Avx512 => new Induction<Wide512>(targets, context),
        SimdWidth.Native => new Induction<WideNative>(targets, context),
        _ => new Induction<WideScalar>(targets, context),
    };

    /// <summary>The velocity at each target.</summary>
    public abstract Vec3[] Velocities(PlacedFilament[] filaments, double[] strengths);

    /// <summary>Its change as the targets and the filaments move.</summary>
    public abstract Vec3[] Changes(PlacedFilament[] filaments, double[] strengths);

    /// <summary>Adds to a matrix each ring's (columns) velocity along each target's vector (rows).</summary>
    public abstract void AddInfluence(PlacedFilament[] filaments, Block<double> matrix);
}

internal sealed class Induction<T>(Target[] targets, SolveContext context) : Induction
    where T : struct, IWide<T>
{
    /// <summary>Enough targets for a task to outweigh the cost of starting it.</summary>
    private const int TargetsPerTask = 64;

    public override Vec3[] Velocities(PlacedFilament[] filaments, double[] strengths) => Collect(lanes => Sum(lanes, filaments, strengths));

    public override Vec3[] Changes(PlacedFilament[] filaments, double[] strengths) => Collect(lanes => SumOfChanges(lanes, filaments, strengths));

    public override void AddInfluence(PlacedFilament[] filaments, Block<double> matrix) => ForEach(lanes => AddRows(lanes, filaments, matrix));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Distance(in WideVec<T> vector, T coreSquared) => T.Sqrt(vector.Dot(vector) + 1e-20 * coreSquared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WideVec<T> Velocity(Lanes lanes, in PlacedFilament filament)
    {
        WideVec<T> fromStart = lanes.Position - filament.Start, fromEnd = lanes.Position - filament.End;
        return filament.Trails
            ? BiotSavart.Trailing(fromStart, Distance(fromStart, lanes.Core), filament.End, lanes.WakeCore)
            : BiotSavart.Segment(fromStart, Distance(fromStart, lanes.Core), fromEnd, Distance(fromEnd, lanes.Core), lanes.Core);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WideVec<T> Sum(Lanes lanes, PlacedFilament[] filaments, double[] strengths)
    {
        WideVec<T> sum = default;
        for (int i = 0; i < filaments.Length; i++)
        {
            sum += strengths[i] * Velocity(lanes, filaments[i]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WideVec<T> SumOfChanges(Lanes lanes, PlacedFilament[] filaments, double[] strengths)
    {
        WideVec<T> sum = default;
        for (int i = 0; i < filaments.Length; i++)
        {
            ref readonly var filament = ref filaments[i];
            WideVec<T> fromStart = lanes.Position - filament.Start, fromEnd = lanes.Position - filament.End, startChange = lanes.Vector - filament.StartMotion;
            T distance = Distance(fromStart, lanes.Core);
            sum += strengths[i] * (filament.Trails
                ? BiotSavart.TrailingChange(fromStart, distance, startChange, filament.End, lanes.WakeCore)
                : BiotSavart.SegmentChange(fromStart, distance, startChange, fromEnd, Distance(fromEnd, lanes.Core), lanes.Vector - filament.EndMotion, lanes.Core));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRows(Lanes lanes, PlacedFilament[] filaments, Block<double> matrix)
    {
        Span<double> along = stackalloc double[T.Count];
        foreach (ref readonly var filament in filaments.AsSpan())
        {
            Velocity(lanes, filament).Dot(lanes.Vector).Store(along);
            if (filament.Source.Plus >= 0)
            {
                Vectors.AddScaled(matrix.Column(filament.Source.Plus).Slice(lanes.First, lanes.Used), 1, along);
            }

            if (filament.Source.Minus >= 0)
            {
                Vectors.AddScaled(matrix.Column(filament.Source.Minus).Slice(lanes.First, lanes.Used), -1, along);
            }
        }
    }

    private Vec3[] Collect(Func<Lanes, WideVec<T>> sumOver)
    {
        var results = new Vec3[targets.Length];
        ForEach(lanes =>
        {
            var sum = sumOver(lanes);
            Span<double> x = stackalloc double[T.Count], y = stackalloc double[T.Count], z = stackalloc double[T.Count];
            sum.X.Store(x);
            sum.Y.Store(y);
            sum.Z.Store(z);
            for (int lane = 0; lane < lanes.Used; lane++)
            {
                results[lanes.First + lane] = new(x[lane], y[lane], z[lane]);
            }
        });
        return results;
    }

    private void ForEach(Action<Lanes> work) => context.For((targets.Length + TargetsPerTask - 1) / TargetsPerTask, task =>
    {
        for (int first = task * TargetsPerTask; first < Math.Min(targets.Length, (task + 1) * TargetsPerTask); first += T.Count)
        {
            work(new(targets, first));
        }
    });

    /// <summary>Consecutive targets, one in each lane; spare lanes repeat the last. The cores are squared.</summary>
    private sealed class Lanes
    {
        public readonly WideVec<T> Position, Vector;
        public readonly T Core, WakeCore;
        public readonly int First, Used;

        public Lanes(Target[] targets, int first)
        {
            T Gather(Func<Target, double> field)
            {
                Span<double> values = stackalloc double[T.Count];
                for (int lane = 0; lane < T.Count; lane++)
                {
                    values[lane] = field(targets[Math.Min(first + lane, targets.Length - 1)]);
                }

                return T.Load(values);
            }

            (First, Used) = (first, Math.Min(T.Count, targets.Length - first));
            Position = new(Gather(target => target.Position.X), Gather(target => target.Position.Y), Gather(target => target.Position.Z));
            Vector = new(Gather(target => target.Vector.X), Gather(target => target.Vector.Y), Gather(target => target.Vector.Z));
            (Core, WakeCore) = (Gather(target => target.Core * target.Core), Gather(target => target.WakeCore * target.WakeCore));
        }
    }
}
