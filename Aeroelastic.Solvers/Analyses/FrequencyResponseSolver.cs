using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Analyses.Flutter;
using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using Aeroelastic.Solvers.Results;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Analyses;

/// <summary>The response to a harmonic input. The motion is that of the supports, if the input moves them, plus modes.</summary>
internal sealed class FrequencyResponseSolver
{
    public const int DefaultModes = 40;

    private readonly Setup setup;
    private readonly FlightCondition condition;
    private readonly NaturalModes? modes;
    private readonly LinearProblem problem;
    private readonly double[] baseMotion, baseInertia;
    private readonly double amplitude;

    private FrequencyResponseSolver(Setup setup, FrequencyResponseAnalysis analysis)
    {
        (this.setup, condition) = (setup, setup.Condition);
        var (shape, center) = (setup.Linearized.Shape, setup.Grid.ReferencePoint);
        (amplitude, Vec3 translation, Vec3 rotation, AirInput? airInput) = analysis.Input switch
        {
            PitchInput pitch => (double.DegreesToRadians(pitch.AmplitudeDeg), default(Vec3), Vec3.UnitY, (AirInput?)null),
            PlungeInput plunge => (plunge.Amplitude, Vec3.UnitZ, default, null),
            ControlInput control => (double.DegreesToRadians(control.AmplitudeDeg), default, default, new AirInput.Control(control.Name)),
            _ => (((GustInput)analysis.Input).Amplitude / condition.Speed, default, default, new AirInput.Gust(center.X)),
        };

        modes = setup.IsRigid ? null : NaturalModes.AtRest(setup.Structure, analysis.Modes ?? DefaultModes, setup.Context);
        baseMotion = setup.Structure.RigidMotion(translation, rotation, center);
        double[] baseMomentum = modes?.Mass.Multiply(baseMotion) ?? [];
        baseInertia = [.. Shapes.Select(mode => Vectors.Dot(mode, baseMomentum))];

        // Lift and moment are the work done on a unit plunge and a unit pitch.
        double[][] elastic = [.. Shapes.Select(shape.Motion)];
        var outputs = RealMatrix.Build.DenseOfColumnArrays([.. elastic, shape.RigidMotion(Vec3.UnitZ, default, center), shape.RigidMotion(default, Vec3.UnitY, center)]);
        var motions = RealMatrix.Build.DenseOfColumnArrays([.. elastic, shape.RigidMotion(translation, rotation, center)]);
        var loads = setup.HarmonicAir.Harmonic(shape.Positions, Onflow.Unloaded, outputs, motions, airInput);
        problem = LinearProblem.InModes(modes?.Eigenvalues ?? [], analysis.DampingRatio, loads, setup.HarmonicAir);
    }

    private IReadOnlyList<double[]> Shapes => modes?.Shapes ?? [];

    public static Outcome Solve(Setup setup, FrequencyResponseAnalysis analysis)
    {
        setup.Context.Report(0.02, "Preparing");
        var solver = new FrequencyResponseSolver(setup, analysis);
        var frequencies = analysis.ReducedFrequencies;
        HarmonicResponse[] response =
        [
            .. frequencies.Select((k, done) =>
            {
                setup.Context.Report(0.05 + 0.9 * done / frequencies.Count, $"Frequency {done + 1} of {frequencies.Count}");
                return solver.At(k);
            }),
        ];
        solver.Advise(frequencies.Max());

        var peak = response.MaxBy(point => point.LiftCoefficient.Magnitude)!;
        string verdict = Invariant($"The lift coefficient's amplitude is largest, {peak.LiftCoefficient.Magnitude:G4}, at reduced frequency {peak.ReducedFrequency:G4} ({peak.FrequencyHz:G4} Hz).");
        return new(new FrequencyResponseSummary { Verdict = verdict, Response = response }, Tables(response));
    }

    private static Dictionary<string, Table> Tables(HarmonicResponse[] response)
    {
        static Column[] Parts(Column column) => [new($"{column.Name}Real", column.Unit), new($"{column.Name}Imaginary", column.Unit)];
        static Cell[] Cells(Complex value) => [value.Real, value.Imaginary];
        Column[] frequency = [new("reducedFrequency"), new("frequency", "Hz")];
        return new()
        {
            ["response"] = new(
                "The complex lift and moment coefficients.",
                [.. frequency, .. Parts(new("liftCoefficient")), .. Parts(new("momentCoefficient"))],
                [.. response.Select(Cell[] (point) => [point.ReducedFrequency, point.FrequencyHz, .. Cells(point.LiftCoefficient), .. Cells(point.MomentCoefficient)])]),
            ["probes"] = new(
                "The complex motion of each probe.",
                [new("probe"), .. frequency, .. Tabulate.Vector("displacement", "m").Concat(Tabulate.Vector("rotation", "deg")).SelectMany(Parts)],
                [
                    .. response.SelectMany(point => point.Probes, Cell[] (point, probe) =>
                        [probe.Key, point.ReducedFrequency, point.FrequencyHz, .. probe.Value.Displacement.Concat(probe.Value.RotationDeg).SelectMany(Cells)]),
                ]),
        };
    }

    private HarmonicResponse At(double reducedFrequency)
    {
        int n = problem.Order;
        double wavenumber = reducedFrequency / problem.SemiChord, omega = wavenumber * condition.Speed;
        var loads = problem.Loads.At(wavenumber);
        Complex Forcing(int row) => amplitude * Enumerable.Range(n, loads.ColumnCount - n).Aggregate(Complex.Zero, (sum, column) => sum + loads[row, column]);

        Complex[] coordinates = [.. Enumerable.Range(0, n).Select(i => condition.Pressure * Forcing(i) + amplitude * omega * omega * baseInertia[i])];
        var impedance = ComplexMatrix.Build.Dense(n, n, (i, j) =>
            new Complex(problem.Stiffness[i, j] - (i == j ? omega * omega : 0), omega * problem.Damping[i, j]) - condition.Pressure * loads[i, j]);
        var factors = DenseLu<Complex>.Factor(impedance.AsBlock(), setup.Context) ?? throw new AnalysisFailedException(
            "resonance", Invariant($"The response is unbounded at reduced frequency {reducedFrequency}. Add a dampingRatio, or leave that frequency out."));
        factors.Solve(new(coordinates, n, 1));

        Complex WithModes(Complex direct, Func<int, Complex> perMode) => Enumerable.Range(0, n).Aggregate(direct, (sum, mode) => sum + perMode(mode) * coordinates[mode]);
        Complex[] Motion(int first, double unit) =>
            [.. Enumerable.Range(first, 3).Select(freedom => unit * WithModes(amplitude * baseMotion[freedom], mode => Shapes[mode][freedom]))];
        return new()
        {
            ReducedFrequency = reducedFrequency,
            FrequencyHz = omega / Math.Tau,
            LiftCoefficient = WithModes(Forcing(n), mode => loads[n, mode]) / setup.Grid.ReferenceArea,
            MomentCoefficient = WithModes(Forcing(n + 1), mode => loads[n + 1, mode]) / (setup.Grid.ReferenceArea * setup.Grid.ReferenceChord),
            Probes = setup.AtProbes(node => new ProbeOscillation(Motion(6 * node, 1), Motion(6 * node + 3, 180 / Math.PI))),
        };
    }

    private void Advise(double highestReducedFrequency)
    {
        double wavenumber = highestReducedFrequency / problem.SemiChord;
        Advice.OnSpeed(setup, condition);
        if (wavenumber > problem.ResolvedWavenumber)
        {
            setup.Context.Warn("coarseLattice", Invariant($"The lattice is accurate only up to reduced frequency {problem.ResolvedWavenumber * problem.SemiChord:G3}. Use more chordwise panels."));
        }

        if (modes is null)
        {
            return;
        }

        Advice.OnTruncation(setup, modes, condition.Pressure);
        if (modes.Count == (((FrequencyResponseAnalysis)setup.Analysis).Modes ?? DefaultModes) && 2 * wavenumber * condition.Speed > Math.Tau * modes.FrequenciesHz[^1])
        {
            setup.Context.Warn("tooFewModes", Invariant($"The highest mode kept, at {modes.FrequenciesHz[^1]:G4} Hz, is less than twice the highest frequency asked. Keep more modes."));
        }

        setup.Context.Report(0.95, "Checking stability");
        if (!FlutterSolver.IsStable(setup, modes, condition))
        {
            setup.Context.Warn("unstable", "The model flutters or has diverged at this speed, so it would never settle into this response. Run a flutter analysis.");
        }
    }
}
