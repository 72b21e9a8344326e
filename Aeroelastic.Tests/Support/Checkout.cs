namespace Aeroelastic.Tests;

/// <summary>The source tree that this program was built in.</summary>
internal static class Checkout
{
    public static string PathOf(params string[] parts)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Aeroelastic.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("This program must run inside the source tree.");
        }

        return Path.Combine([folder.FullName, .. parts]);
    }
}
