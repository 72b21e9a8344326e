using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;

namespace Aeroelastic.Solvers.Analyses.Flutter;

/// <summary>
/// Q at any wavenumber ω/V, by cubic interpolation between samples. The samples are placed by the table itself,
/// wherever leaving one out would change the interpolant.
/// </summary>
internal sealed class LoadTable
{
    private const int MostSamples = 120;

    /// <summary>Leaving a sample out doubles the spacing, so the interpolant's own error is about a tenth of these. A lattice's samples are dear, and no more exact.</summary>
    private const double LatticeTolerance = 2e-3, ClosedFormTolerance = 2e-4;

    private const double HighestReducedFrequency = 100, LowestReducedFrequency = 2e-3, Spacing = 2.2;

    private readonly List<(double Wavenumber, ComplexMatrix Loads)> samples = [];
    private readonly double tolerance;

    /// <summary>Samples up to the given wavenumber, or as far as the theory is usable.</summary>
    public LoadTable(LinearProblem problem, double wanted, Action<int> onSample, SolveContext context)
    {
        tolerance = double.IsFinite(problem.ResolvedWavenumber) ? LatticeTolerance : ClosedFormTolerance;
        Top = Math.Min(Math.Max(wanted, 0.1 / problem.SemiChord), Math.Min(RootJudge.Usable * problem.ResolvedWavenumber, HighestReducedFrequency / problem.SemiChord));
        Bottom = Math.Min(LowestReducedFrequency / problem.SemiChord, Top / 100);
        int rungs = (int)Math.Ceiling(Math.Log(Top / (10 * Bottom), Spacing));
        List<double> pending = [0, Bottom, .. Enumerable.Range(0, rungs + 1).Select(rung => Top * Math.Pow(10 * Bottom / Top, (double)rung / rungs))];
        while (pending.Count > 0 && samples.Count + pending.Count <= MostSamples)
        {
            foreach (double wavenumber in pending)
            {
                onSample(samples.Count);
                samples.Add((wavenumber, problem.Loads.At(wavenumber)));
            }

            samples.Sort((a, b) => a.Wavenumber.CompareTo(b.Wavenumber));
            pending = [.. Enumerable.Range(2, samples.Count - 3).Where(IsDoubtful).SelectMany(i => new[] { i - 1, i }).Distinct().Select(Midway)];
        }

        if (pending.Count > 0)
        {
            context.Warn("roughAirLoads", $"The air loads vary too quickly with frequency for {MostSamples} samples, so damping may be inaccurate. Keep fewer modes, or raise the lowest speed.");
        }
    }

    /// <summary>The lowest wavenumber sampled above zero. Below it, motion counts as steady.</summary>
    public double Bottom { get; }

    public double Top { get; }

    /// <summary>The leading rows and columns of Q. Beyond the top sample, its damping and apparent mass are held.</summary>
    public ComplexMatrix At(double wavenumber, int order)
    {
        if (wavenumber > Top)
        {
            var (steady, top, ratio) = (samples[0].Loads, samples[^1].Loads, wavenumber / Top);
            return ComplexMatrix.Build.Dense(order, order, (i, j) =>
                new(double.Lerp(steady.At(i, j).Real, top.At(i, j).Real, ratio * ratio), ratio * top.At(i, j).Imaginary));
        }

        int above = samples.FindIndex(sample => sample.Wavenumber >= wavenumber);
        return Interpolate([.. Enumerable.Range(Math.Clamp(above - 2, 0, samples.Count - 4), 4)], wavenumber, order);
    }

    private double Midway(int below) => Math.Sqrt(samples[below].Wavenumber * samples[below + 1].Wavenumber);

    private bool IsDoubtful(int index)
    {
        var (wavenumber, exact) = samples[index];
        int[] neighbours = [.. Enumerable.Range(Math.Min(index - 2, samples.Count - 5), 5).Where(i => i != index)];
        var error = Interpolate(neighbours, wavenumber, exact.RowCount) - exact;

        // Apparent mass swamps the real part at high frequency, and a lightly damped crossing turns on the imaginary part alone.
        static double Lagging(ComplexMatrix loads) => Math.Sqrt(loads.AsColumnMajorArray().Sum(entry => entry.Imaginary * entry.Imaginary));
        return error.FrobeniusSize() > tolerance * exact.FrobeniusSize() || Lagging(error) > tolerance * Math.Max(Lagging(exact), 0.1 * samples[0].Loads.FrobeniusSize());
    }

    private ComplexMatrix Interpolate(int[] nodes, double wavenumber, int order)
    {
        var sum = new Complex[order * order];
        foreach (int node in nodes)
        {
            var (own, loads) = samples[node];
            double weight = nodes.Where(other => other != node).Aggregate(1.0, (product, other) => product * (wavenumber - samples[other].Wavenumber) / (own - samples[other].Wavenumber));
            var entries = loads.AsColumnMajorArray();
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += weight * entries[i / order * loads.RowCount + i % order];
            }
        }

        return ComplexMatrix.Build.Dense(order, order, sum);
    }
}
