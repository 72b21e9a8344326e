using Aeroelastic.Solvers.Aerodynamics;
using Aeroelastic.Solvers.Coupling;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Analyses.Flutter;

/// <summary>Flutter over a sweep. Every answer is checked against twice as many modes.</summary>
internal static class FlutterSolver
{
    private const int FirstCount = 10, LargestAutomaticCount = 40;

    /// <summary>How far, as a fraction of its dynamic pressure, doubling the modes may move the first onset.</summary>
    private const double PressureMargin = 0.01;

    public static Outcome Solve(Setup setup, FlutterAnalysis analysis)
    {
        var (context, sweep) = (setup.Context, new FlightSweep(analysis, setup.Flow));
        for (int count = analysis.Modes ?? FirstCount; ; count *= 2)
        {
            context.Report(0.02, "Finding modes");
            bool mayGrow = analysis.Modes is null && 2 * count <= LargestAutomaticCount;
            int free = analysis.Modes is null ? setup.Structure.FreeMotions.Count : 0;
            var wide = NaturalModes.AtRest(setup.Structure, Math.Min(2 * count, count + LargestAutomaticCount) + free, context);
            var modes = wide.Lowest(count + free);
            if (mayGrow && wide.Count > modes.Count && Advice.IsTruncated(setup, modes, sweep.At(0).Pressure))
            {
                continue;
            }

            var equation = Equation(setup, wide, sweep.At(0).Speed, sample => context.Report(0.05 + 0.5 * sample / (sample + 10.0), "Computing air loads"));
            var judge = Judge(setup, modes, sweep.At(1));
            var tracker = new ModeTracker(equation.Roots(analysis.Method, modes.Count), sweep, judge, context);
            tracker.March(Vacuum(modes), analysis.Points, point => context.Report(0.55 + 0.35 * point.Position, Invariant($"Tracking modes at {point.Condition.Speed:G4} m/s")));
            context.Report(0.9, "Refining crossings");
            var search = new CrossingSearch(tracker, judge);

            var onset = search.Crossings.Find(crossing => crossing.Kind == CrossingKind.Onset)?.Point;
            var deciding = onset ?? search.Curve[^1];
            bool isSettled = wide.Count == modes.Count || IsSettled(equation, modes, wide, judge, deciding, onset is not null);
            if (mayGrow && wide.Count > modes.Count && (!isSettled || Advice.IsTruncated(setup, modes, deciding.Condition.Pressure)))
            {
                continue;
            }

            if (!isSettled)
            {
                context.Warn("tooFewModes", $"With {wide.Count} modes in place of {modes.Count}, stability changes at another speed. Keep more modes.");
            }

            Advice.OnTruncation(setup, modes, deciding.Condition.Pressure);
            return new FlutterReport(setup, sweep, judge, search, modes).Outcome(Divergence(setup, sweep, judge, search));
        }
    }

    /// <summary>Whether a model neither flutters nor has diverged at one flight condition.</summary>
    public static bool IsStable(Setup setup, NaturalModes modes, FlightCondition condition)
    {
        var lowest = modes.Lowest(2 * FirstCount);
        var judge = Judge(setup, lowest, condition);
        var (roots, growth) = Equation(setup, lowest, condition.Speed, _ => setup.Context.ThrowIfCancelled()).Roots(FlutterMethod.Pk, lowest.Count)(condition, Vacuum(lowest));
        return growth <= judge.Negligible && judge.CountBelow(-RootJudge.Neutral, roots, condition) == 0;
    }

    private static FlutterEquation Equation(Setup setup, NaturalModes modes, double lowestSpeed, Action<int> onSample)
    {
        var motions = setup.Linearized.Motions(modes);
        var loads = setup.HarmonicAir.Harmonic(setup.Linearized.Shape.Positions, Onflow.Unloaded, motions, motions);
        var problem = LinearProblem.InModes(modes.Eigenvalues, setup.Analysis.DampingRatio, loads, setup.HarmonicAir);
        return new(problem, Math.Max(1.5 * Math.Tau * modes.FrequenciesHz[^1] / lowestSpeed, 2 / problem.SemiChord), onSample, setup.Context);
    }

    // Interpolated air loads split the zero roots of free motions by a little, so those need a wider berth.
    private static RootJudge Judge(Setup setup, NaturalModes modes, FlightCondition fastest)
    {
        double slowest = modes.FrequenciesHz.Where(hertz => hertz > 0).Select(hertz => Math.Tau * hertz).Append(fastest.Speed / setup.Grid.ReferenceChord).Min();
        return new((setup.Structure.FreeMotions.Count > 0 ? 1e-2 : 1e-6) * slowest, setup.HarmonicAir.ResolvedWavenumber);
    }

    private static Root[] Vacuum(NaturalModes modes) => [.. modes.Eigenvalues.Select((eigenvalue, mode) => Root.InVacuum(eigenvalue, mode, modes.Count))];

    // The wider basis must have as many unstable roots as the narrow one just before and just after the onset, or at the end of a range without one.
    private static bool IsSettled(FlutterEquation equation, NaturalModes modes, NaturalModes wide, RootJudge judge, SweepPoint point, bool isOnset)
    {
        Root[] estimates =
        [
            .. point.Roots.Select(root => new Root(root.Value, [.. root.Shape, .. new Complex[wide.Count - modes.Count]])), .. Vacuum(wide).Skip(modes.Count),
        ];
        double[] factors = isOnset ? [1 - PressureMargin, 1 + PressureMargin] : [1];
        return factors.Select(factor => point.Condition.AtPressure(factor * point.Condition.Pressure)).All(condition =>
        {
            var narrow = equation.Roots(FlutterMethod.Pk, modes.Count)(condition, point.Roots).Roots;
            var wider = equation.Roots(FlutterMethod.Pk, wide.Count)(condition, estimates).Roots;
            return judge.CountBelow(-RootJudge.Neutral, wider, condition) <= judge.CountBelow(-RootJudge.RoundOff, narrow, condition)
                && judge.CountBelow(-RootJudge.Neutral, narrow, condition) <= judge.CountBelow(-RootJudge.RoundOff, wider, condition);
        });
    }

    // Where the model has diverged; at or before the start of the range if it already has there.
    private static FlightCondition? Divergence(Setup setup, FlightSweep sweep, RootJudge judge, CrossingSearch search)
    {
        if (setup.Structure.FreeMotions.Count > 0)
        {
            return search.FirstGrowth(judge.Negligible)?.Condition;
        }

        return setup.Linearized.Divergence()?.Pressure is not { } pressure || pressure > sweep.At(1).Pressure ? null
            : pressure <= sweep.At(0).Pressure ? sweep.At(0).AtPressure(pressure)
            : sweep.AtPressure(pressure);
    }
}
