using System.CommandLine;
using System.Text;
using Aeroelastic.Jobs;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Api.CommandLine;

internal static class ExitCode
{
    public const int Success = 0;
    public const int AnalysisFailed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>Runs a command, and turns each way that it can fail into a message and an exit code.</summary>
internal static class Shell
{
    public static Settings ReadSettings() => Settings.Read(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    public static async Task<int> RunAsync(RootCommand program, string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var parsed = program.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail(ExitCode.BadInput, [.. parsed.Errors.Select(error => error.Message), "For the commands and their options, use --help."]);
        }

        try
        {
            // The commands handle signals themselves: a service needs time to hand its work back.
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InvalidRequestException invalid)
        {
            return Fail(ExitCode.BadInput, [.. invalid.Errors.Select(error => error.Pointer.Length == 0 ? error.Detail : $"{error.Pointer}: {error.Detail}")]);
        }
        catch (SetupException setup)
        {
            return Fail(ExitCode.BadInput, setup.Message);
        }
        catch (OperationCanceledException)
        {
            return Fail(ExitCode.Interrupted, "Cancelled.");
        }
        catch (Exception failure)
        {
            var error = JobError.From(failure);
            string[] trace = error.Code == JobError.InternalError ? failure.ToString().Split(Environment.NewLine) : [];
            return Fail(ExitCode.AnalysisFailed, [$"Failed ({error.Code}): {error.Message}", .. trace]);
        }
    }

    private static int Fail(int exitCode, params string[] lines)
    {
        foreach (string line in lines)
        {
            Console.Error.WriteLine(Terminal.Plain(line));
        }

        return exitCode;
    }
}
