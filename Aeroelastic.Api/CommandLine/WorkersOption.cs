using System.CommandLine;
using System.Globalization;

namespace Aeroelastic.Api.CommandLine;

internal static class WorkersOption
{
    private const int Most = 1024;

    public static Option<int?> Create(int least) => new("--workers")
    {
        Description = $"How many jobs to solve at once{(least == 0 ? "; 0 for an API-only node" : "")}. [default: cores over Aeroelastic__SolverThreads, at least 2]",
        HelpName = "N",
        CustomParser = given =>
        {
            string text = given.Tokens[0].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int count) || count < least || count > Most)
            {
                given.AddError($"--workers must be a whole number from {least} to {Most}, but is '{text}'.");
            }

            return count;
        },
    };
}
