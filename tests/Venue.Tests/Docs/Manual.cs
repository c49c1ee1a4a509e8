namespace Venue.Tests.Docs;

/// <summary>The pages of the manual, as they are in the checkout.</summary>
internal static class Manual
{
    private const string Update = "VENUE_UPDATE_DOCS";
    private const string End = "<!-- end -->";

    public static string Root { get; } = FindRoot();

    /// <summary>Every Markdown file, by its path from the root.</summary>
    public static IEnumerable<string> Pages =>
        ((string[])["docs", "fixspec", "tools", "examples"])
            .SelectMany(folder => Directory.EnumerateFiles(PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Root, "*.md"))
            .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Order();

    public static string PathOf(string page) => Path.Combine(Root, page);

    public static string Read(string page) => File.ReadAllText(PathOf(page)).ReplaceLineEndings("\n");

    /// <summary>Holds a generated part of a page equal to what the code gives, or rewrites it when asked to.</summary>
    public static void AssertGenerated(string page, string part, string generated)
    {
        var (text, marker) = (Read(page), $"<!-- generated: {part} -->\n");
        Assert.That(text, Does.Contain(marker));
        var start = text.IndexOf(marker, StringComparison.Ordinal) + marker.Length;
        var end = text.IndexOf(End, start, StringComparison.Ordinal);
        generated = generated.ReplaceLineEndings("\n").Trim() + "\n";
        if (Environment.GetEnvironmentVariable(Update) == "1")
            File.WriteAllText(PathOf(page), text[..start] + generated + text[end..]);
        else
            Assert.That(
                text[start..end], Is.EqualTo(generated), $"{page} is out of date; run this test with {Update}=1.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Venue.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
