using System.Diagnostics;

namespace Aeroelastic.Tests.Service.Harness;

internal static class Eventually
{
    /// <summary>Ends a test that hangs. It is not a measure of speed.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static async Task TrueAsync(string expectation, Func<Task<bool>> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(clock.Elapsed < Patience, $"Gave up waiting until {expectation}.");
            await Task.Delay(20);
        }
    }
}
