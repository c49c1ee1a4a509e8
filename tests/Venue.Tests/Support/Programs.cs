namespace Venue.Tests.Support;

internal static class Programs
{
    /// <summary>
    /// The first that is installed, or null. Each is a name on the PATH or a whole path, without ".exe".
    /// </summary>
    public static string? Find(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var ending = OperatingSystem.IsWindows() ? ".exe" : "";
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name + ending)))
            .FirstOrDefault(File.Exists);
    }
}
