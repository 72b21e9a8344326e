using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Api.CommandLine;

/// <summary>One line of progress on standard error, redrawn in place and wiped at the end.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private const int BarWidth = 20;
    private const int LineWidth = 72;

    private string shown = "";

    /// <summary>Null where standard error is a file or a pipe.</summary>
    public static ProgressLine? OnTerminal() => Console.IsErrorRedirected ? null : new();

    public void Report(SolveProgress value)
    {
        string bar = new('#', (int)(BarWidth * Math.Clamp(value.Fraction, 0, 1)));
        Draw($"[{bar,-BarWidth}] {100 * value.Fraction,3:0} % {Terminal.Plain(value.Stage)}");
    }

    public void Dispose() => Draw("");

    private void Draw(string line)
    {
        if (line != shown)
        {
            shown = line;
            Console.Error.Write($"\r{line.PadRight(LineWidth)[..LineWidth]}\r");
        }
    }
}
