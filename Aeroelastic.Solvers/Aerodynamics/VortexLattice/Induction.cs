using System.Runtime.CompilerServices;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Numerics.Simd;

namespace Aeroelastic.Solvers.Aerodynamics.VortexLattice;

/// <summary>A point at which velocity is wanted, with its rate of motion and the radii at which filaments are cut off from it.</summary>
internal readonly record struct Target(Vec3 Position, Vec3 Rate, double Core, double WakeCore);

/// <summary>A filament in space, with the rates of motion of its ends. One that trails has its direction in place of an end.</summary>
internal readonly record struct PlacedFilament(Vec3 Start, Vec3 StartRate, Vec3 End, Vec3 EndRate, bool Trails);

/// <summary>What filaments induce at many targets in incompressible flow: wide across targets, and threaded over blocks of them.</summary>
internal sealed class Induction
{
    private const int BlockSize = 128, Fields = 8;

    private readonly int count, stride;
    private readonly SimdWidth width;
    private readonly SolveContext context;

    // Field by field: position, rate, and the two squared cores.
    private readonly double[] targets;

    public Induction(IReadOnlyList<Target> points, SimdWidth width, SolveContext context)
    {
        (count, stride, this.width, this.context) = (points.Count, Wide.Padded(points.Count), width, context);
        targets = new double[Fields * stride];
        for (int i = 0; i < stride; i++)
        {
            var (position, rate, core, wakeCore) = points[Math.Min(i, count - 1)];
            ReadOnlySpan<double> fields = [position.X, position.Y, position.Z, rate.X, rate.Y, rate.Z, core * core, wakeCore * wakeCore];
            for (int field = 0; field < Fields; field++)
            {
                targets[field * stride + i] = fields[field];
            }
        }
    }

    /// <summary>The velocity at each target, or its rate of change as targets and filaments move.</summary>
    public Vec3[] Velocities(PlacedFilament[] filaments, double[] strengths, bool asRates)
    {
        double[] sums = new double[6 * stride];
        Action<PlacedFilament, double, int, int, double[]> add = (width, asRates) switch
        {
            (SimdWidth.Avx512, false) => Add<Wide512>,
            (SimdWidth.Avx512, true) => Add<WideDual<Wide512>>,
            (SimdWidth.Native, false) => Add<WideNative>,
            (SimdWidth.Native, true) => Add<WideDual<WideNative>>,
            (_, false) => Add<WideScalar>,
            _ => Add<WideDual<WideScalar>>,
        };
        InBlocks((from, to) =>
        {
            for (int i = 0; i < filaments.Length; i++)
            {
                add(filaments[i], strengths[i], from, to, sums);
            }
        });
        return [.. Enumerable.Range(0, count).Select(i => Read(sums, asRates ? 3 : 0, i))];
    }

    /// <summary>Adds to a matrix each ring's (columns) velocity along a direction at each target (rows).</summary>
    public void AddInfluence(PlacedFilament[] filaments, IReadOnlyList<Filament> rings, Vec3[] directions, Block<double> matrix)
    {
        double[] sums = new double[6 * stride];
        Action<PlacedFilament, double, int, int, double[]> add =
            width switch { SimdWidth.Avx512 => Add<Wide512>, SimdWidth.Native => Add<WideNative>, _ => Add<WideScalar> };
        InBlocks((from, to) =>
        {
            Span<double> along = stackalloc double[Math.Min(to, count) - from];
            for (int i = 0; i < filaments.Length; i++)
            {
                add(filaments[i], 1, from, to, sums);
                for (int target = from; target < from + along.Length; target++)
                {
                    along[target - from] = Read(sums, 0, target).Dot(directions[target]);
                    sums[target] = sums[stride + target] = sums[2 * stride + target] = 0;
                }

                foreach (var (ring, sign) in (ReadOnlySpan<(int, int)>)[(rings[i].Plus, 1), (rings[i].Minus, -1)])
                {
                    if (ring >= 0)
                    {
                        Vectors.AddScaled(matrix.Column(ring).Slice(from, along.Length), sign, along);
                    }
                }
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WideVec<T> Splat<T>(Vec3 value, Vec3 rate)
        where T : struct, IWide<T> => new(T.Splat(value.X, rate.X), T.Splat(value.Y, rate.Y), T.Splat(value.Z, rate.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(double[] fields, int at, int rateOffset)
        where T : struct, IWide<T> => T.Load(fields.AsSpan(at), fields.AsSpan(at + rateOffset));

    private Vec3 Read(double[] fields, int first, int target) => new(fields[first * stride + target], fields[(first + 1) * stride + target], fields[(first + 2) * stride + target]);

    private void InBlocks(Action<int, int> work) =>
        context.For((stride + BlockSize - 1) / BlockSize, block => work(block * BlockSize, Math.Min(stride, (block + 1) * BlockSize)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<T>(PlacedFilament filament, double strength, int from, int to, double[] sums)
        where T : struct, IWide<T>
    {
        WideVec<T> start = Splat<T>(filament.Start, filament.StartRate), end = Splat<T>(filament.End, filament.EndRate);
        int rates = 3 * stride;
        for (int x = from, y = x + stride, z = y + stride; x < to; x += T.Count, y += T.Count, z += T.Count)
        {
            WideVec<T> target = new(Load<T>(targets, x, rates), Load<T>(targets, y, rates), Load<T>(targets, z, rates)), fromStart = target - start, fromEnd = target - end;
            T core = T.Load(targets.AsSpan(x + (filament.Trails ? 7 : 6) * stride)), floor = 1e-20 * core;
            T startDistance = T.Sqrt(fromStart.Dot(fromStart) + floor);
            var velocity = strength * (filament.Trails
                ? BiotSavart.Trailing(fromStart, startDistance, end, core)
                : BiotSavart.Segment(fromStart, startDistance, fromEnd, T.Sqrt(fromEnd.Dot(fromEnd) + floor), core));
            T.Store(Load<T>(sums, x, rates) + velocity.X, sums.AsSpan(x), sums.AsSpan(x + rates));
            T.Store(Load<T>(sums, y, rates) + velocity.Y, sums.AsSpan(y), sums.AsSpan(y + rates));
            T.Store(Load<T>(sums, z, rates) + velocity.Z, sums.AsSpan(z), sums.AsSpan(z + rates));
        }
    }
}
