using Aeroelastic.Benchmarks;

switch (args)
{
    case ["validation"]:
        return ValidationPage.Regenerate() ? 0 : 1;
    case ["speed", .. var names] when !names.Except(SolveBenchmark.All).Any():
        return SolveBenchmark.Measure(names) ? 0 : 1;
    default:
        Console.Error.WriteLine($"""
            Usage: dotnet run -c Release --project Aeroelastic.Benchmarks -- COMMAND

              speed [WORKLOAD...]  Times the named workloads, or all: {string.Join(", ", SolveBenchmark.All)}
              validation           Regenerates the tables in docs/validation.md
            """);
        return 2;
}
