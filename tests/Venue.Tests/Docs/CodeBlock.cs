using System.Text.RegularExpressions;

namespace Venue.Tests.Docs;

/// <summary>A fenced block of a page, with the paragraph that introduces it.</summary>
internal sealed record CodeBlock(string Introduction, string Language, string Text)
{
    public static IEnumerable<CodeBlock> In(string page) =>
        Regex.Matches(Manual.Read(page), @"((?:^.+\n)*?)\n^```(\w+)\n((?s:.*?))^```", RegexOptions.Multiline)
            .Select(match => new CodeBlock(match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value));

    /// <summary>The file that the reader is told to put it in.</summary>
    public string FileName =>
        Regex.Matches(Introduction, @"`([\w-]+\.(?:toml|csv|script|log))`").LastOrDefault()?.Groups[1].Value;

    public bool IsAddition => Introduction.StartsWith("Add ", StringComparison.Ordinal);
}
