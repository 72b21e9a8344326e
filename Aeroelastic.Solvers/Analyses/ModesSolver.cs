using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;
using Aeroelastic.Solvers.Structures;

namespace Aeroelastic.Solvers.Analyses;

/// <summary>Natural modes in vacuum.</summary>
internal static class ModesSolver
{
    public const int DefaultCount = 10;

    public static Outcome Solve(Setup setup, ModesAnalysis analysis)
    {
        setup.Context.Report(0.1, "Finding modes");
        var structure = setup.Structure;
        var modes = NaturalModes.AtRest(structure, analysis.Count ?? DefaultCount, setup.Context);
        if (modes.Count < analysis.Count)
        {
            setup.Context.Warn("fewerModes", $"The structure has only {modes.Count} modes: its other freedoms are rigid or have no mass.");
        }

        var (names, frequencies) = (ModeNames.Of(structure, modes), modes.FrequenciesHz);
        int lowest = Math.Min(structure.FreeMotions.Count, modes.Count - 1);
        var summary = new ModesSummary
        {
            Verdict = Invariant($"{modes.Count} modes; mode {lowest + 1} is {names[lowest]} at {frequencies[lowest]:G5} Hz. The mass is {structure.Mass:G6} kg."),
            FrequenciesHz = frequencies,
            ModeNames = names,
            Mass = structure.Mass,
            CenterOfMass = structure.CenterOfMass,
        };

        var shapes = modes.Shapes.SelectMany((shape, mode) => Tabulate.NodeRows(structure.Mesh, shape).Select(Cell[] (row) => [mode + 1, .. row]));
        return new(summary, new()
        {
            ["modes"] = ModeTable(frequencies, names),
            ["modeShapes"] = new("Each mode's shape, scaled to a modal mass of 1 kg·m².", [new("mode"), .. Tabulate.NodeColumns], [.. shapes]),
        });
    }

    public static Table ModeTable(IReadOnlyList<double> frequencies, IReadOnlyList<string> names) =>
        new("The modes in vacuum.", [new("mode"), new("name"), new("frequency", "Hz")], [.. names.Select(Cell[] (name, mode) => [mode + 1, name, frequencies[mode]])]);
}
