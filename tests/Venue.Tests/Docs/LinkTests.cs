using System.Text.RegularExpressions;

namespace Venue.Tests.Docs;

internal sealed class LinkTests
{
    private const string Index = "docs/README.md";

    [TestCaseSource(typeof(Manual), nameof(Manual.Pages))]
    public void Each_link_leads_to_a_file_and_a_heading_that_exist(string page) =>
        Assert.That(Links(page).Where(link => !Exists(link.File, link.Anchor)), Is.Empty);

    [Test]
    public void The_index_lists_every_page()
    {
        var pages = Manual.Pages.Where(page => page.Split('/')[0] is "docs" or "fixspec" && page != Index);

        Assert.That(pages.Except(Links(Index).Select(link => link.File)), Is.Empty);
    }

    [Test]
    public void Each_page_that_the_source_names_exists()
    {
        var named = ((string[])["engine", "gateway", "tools", "fixspec", "docker"])
            .SelectMany(folder => Directory.EnumerateFiles(Manual.PathOf(folder), "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".cs" or ".js" or ".html" or ".toml" or ".conf")
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), @"\b(docs|fixspec)/[\w/-]+\.md"))
            .Select(match => match.Value).ToList();

        Assert.That(named, Is.Not.Empty);
        Assert.That(named.Where(page => !File.Exists(Manual.PathOf(page))), Is.Empty);
    }

    /// <summary>The links within the repository, by their path from its root.</summary>
    private static IEnumerable<(string File, string Anchor)> Links(string page) =>
        from link in Regex.Matches(Prose(page), @"\]\((?!\w+:)([^)#]*)#?([^)]*)\)")
        let file = link.Groups[1].Value
        let path = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file)
        select (Path.GetRelativePath(Manual.Root, Manual.PathOf(path)).Replace('\\', '/'), link.Groups[2].Value);

    private static bool Exists(string file, string anchor) =>
        Path.Exists(Manual.PathOf(file)) && (anchor.Length == 0 || Anchors(file).Contains(anchor));

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        Regex.Matches(Prose(page), "^#+ (.+)$", RegexOptions.Multiline)
            .Select(heading =>
                Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static string Prose(string page) =>
        Regex.Replace(Manual.Read(page), "^```.*?^```", "", RegexOptions.Multiline | RegexOptions.Singleline);
}
