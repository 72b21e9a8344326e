namespace Aeroelastic.Jobs;

/// <summary>The program cannot work as it was set up. The message tells the operator what to change.</summary>
internal sealed class SetupException(string message) : Exception(message);
