namespace Venue.Benchmarks.Wire;

/// <summary>A build of the venue in one mode.</summary>
/// <param name="Name">How the results call it.</param>
/// <param name="Program">The path of its venue.dll.</param>
/// <param name="Flags">What is added to its command line.</param>
internal sealed record Contender(string Name, string Program, params string[] Flags)
{
    public static Contender Built { get; } = new("default", Path.Combine(AppContext.BaseDirectory, "venue.dll"));

    /// <summary>Takes --venue FOLDER and --against FOLDER off the arguments. Each names a published build.</summary>
    public static Contender[] From(List<string> arguments)
    {
        var own = Take("--venue") is { } folder ? Built with { Program = folder } : Built;
        Contender[] both = [own, own with { Name = "low-latency", Flags = ["--low-latency"] }];
        return Take("--against") is { } other ? [.. both, new("other build", other)] : both;

        string? Take(string flag)
        {
            if (arguments.IndexOf(flag) is not (>= 0 and var at))
                return null;

            var given = arguments.ElementAtOrDefault(at + 1) ?? throw new ArgumentException($"Give {flag} a folder.");
            arguments.RemoveRange(at, 2);
            return Path.GetFullPath(Path.Combine(given, "venue.dll"));
        }
    }
}
