using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Aerodynamics.DoubletLattice;

/// <summary>
/// Where the kernel is sampled across a panel, and the series Σ a exp(-p u) that stands for 1 - u / √(1 + u²) in its integrals.
/// </summary>
/// <param name="Samples">From the left edge, -1, to the right, 1.</param>
/// <param name="Amplitudes">The series' a.</param>
/// <param name="FirstRate">Its first p.</param>
/// <param name="RatesDouble">Whether each p is twice the last; otherwise they rise by the first.</param>
/// <param name="WidestPanel">The aspect ratio up to which Rodden, Taylor and McIntosh (1998) find the fit accurate.</param>
internal sealed record KernelScheme(double[] Samples, double[] Amplitudes, double FirstRate, bool RatesDouble, double WidestPanel)
{
    // Albano and Rodden (1969), with Laschka's eleven terms.
    private static readonly KernelScheme Parabolic = new(
        [-1, 0, 1],
        [0.24186198, -2.7918027, 24.991079, -111.59196, 271.43549, -305.75288, -41.183630, 545.98537, -644.78155, 328.72755, -64.279511],
        FirstRate: 0.372,
        RatesDouble: false,
        WidestPanel: 3);

    // Rodden, Taylor and McIntosh (1998), with Desmarais's twelve terms.
    private static readonly KernelScheme Quartic = new(
        [-1, -0.5, 0, 0.5, 1],
        [
            0.000319759140, -0.000055461471, 0.002726074362, 0.005749551566, 0.031455895072, 0.106031126212,
            0.406838011567, 0.798112357155, -0.417749229098, 0.077480713894, -0.012677284771, 0.001787032960,
        ],
        FirstRate: 2 * 0.009054814793,
        RatesDouble: true,
        WidestPanel: 10);

    public double[] Rates { get; } = [.. Amplitudes.Select((_, n) => FirstRate * (RatesDouble ? 1 << n : n + 1))];

    /// <summary>The coefficient of each power (rows) in the polynomial that is 1 at one sample (columns) and 0 at the others.</summary>
    public double[,] Lagrange { get; } = RealMatrix.Build.Dense(Samples.Length, Samples.Length, (i, power) => Math.Pow(Samples[i], power)).Inverse().ToArray();

    public static KernelScheme Of(DoubletKernel kernel) => kernel == DoubletKernel.Parabolic ? Parabolic : Quartic;
}
