using System.Security.Cryptography;
using System.Text.Json;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Messages;
using Venue.Runtime.Scripting;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Gateway.Scripting;

/// <summary>Reads the rules for scripted answers from a file, the configuration or a request.</summary>
internal sealed class RuleReader(Vocabulary vocabulary)
{
    private const int MostRules = 1000;
    private const int LongestMessage = 8000;
    private const int LongestName = 200;

    private static readonly Dictionary<string, RequestKind> Kinds = new(StringComparer.OrdinalIgnoreCase)
    {
        ["order"] = RequestKind.New,
        ["cancel"] = RequestKind.Cancel,
        ["replace"] = RequestKind.Replace,
    };

    /// <summary>Rules for every order, by the word that <c>--respond</c> takes.</summary>
    private static readonly Dictionary<string, string> Responses = new()
    {
        ["fill"] = """ "accept", "fill rest" """,
        ["partial"] = """ "accept", "fill 50%" """,
        ["accept"] = """ "accept" """,
        ["reject"] = """ "reject" """,
        ["hold"] = """ "hold" """,
    };

    /// <summary>For rules that have only the standard's names.</summary>
    public static RuleReader Standard { get; } = new(Vocabulary.Standard);

    public static IEnumerable<string> ResponseWords => Responses.Keys;

    /// <summary>The command that puts a configuration's rules in force.</summary>
    public static SetAnswerRules Configured(IReadOnlyList<Rule> rules) => rules.Count == 0
        ? SetAnswerRules.NoneConfigured
        : new(
            rules,
            Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(rules.Select(AsWritten)))));

    /// <summary>The source is a file's path, or "matrix:" and the id of an order state matrix.</summary>
    public List<Rule> ReadSource(string source) =>
        source.StartsWith(Matrices.Prefix, StringComparison.OrdinalIgnoreCase)
            ? Parse(source, Matrices.Text(source[Matrices.Prefix.Length..], problem => new($"{source}: {problem}")))
            : Parse(source, TextFile.Read(source));

    public List<Rule> Parse(string name, string text) => Read(TomlFile.Parse(name, text).Only("rule")["rule"]);

    /// <summary>Null for a word that is not one of <see cref="ResponseWords"/>.</summary>
    public static Rule? Responding(string word) => Responses.TryGetValue(word, out var steps)
        ? Standard.Parse(word, $"[[rule]]\nname = \"respond {word}\"\nsteps = [{steps}]")[0]
        : null;

    public List<Rule> Read(TomlValue? list) => list?.Items().Length > MostRules
        ? throw list.Place.Error($"give at most {MostRules} rules")
        : [.. (list?.Items() ?? []).SelectMany(rule => vocabulary.Read(names => Read(rule.Table(), names)))];

    /// <summary>An operator's steps for an order.</summary>
    public List<Step> ReadSteps(TomlValue list) =>
        vocabulary.Read(names => StepReader.ReadAll(list, new StepFields(names)));

    /// <summary>The step that sends a message which was written by hand.</summary>
    public static Step Sending(string message, FixNames names) =>
        message.Length > LongestMessage || message.Any(letter => char.IsControl(letter) || letter > byte.MaxValue)
            ? throw new RefusedException(
                $"Write the message in at most {LongestMessage} printable Latin-1 characters, with | between its "
                    + "fields.")
            : new Step(StepKind.Send, "send") { Message = new StepFields(names).Message(message) };

    /// <summary>
    /// The hash must not change with an upgrade, or a restart would replace the rules that were posted.
    /// </summary>
    private static Rule AsWritten(Rule rule) =>
        rule with { When = [.. rule.When.Select(condition => condition with { Kind = default })] };

    /// <summary>The hits are let through, so that the rules can be sent back as they were listed.</summary>
    private static List<Rule> Read(TomlTable table, FixNames names)
    {
        table.Only("name", "on", "when", "steps", "times", "chance", "seed", "matrix", "hits");
        var when = ConditionReader.Read(table["when"], names);
        if (table["matrix"] is { } id)
        {
            return table.Entries.FirstOrDefault(entry => entry.Key is not ("matrix" or "when")).Value is { } other
                ? throw other.Place.Error("a matrix brings its own rules, so give only when beside it")
                : Standard.Parse(id.Text(), Matrices.Text(id.Text(), id.Place.Error))
                    .ConvertAll(rule => rule with { When = [.. rule.When, .. when] });
        }

        var on = table["on"]?.Text() ?? "order";
        var type = Kinds.ContainsKey(on) ? null : table["on"]!.Reading(() => names.Type(on, Kinds.Keys));
        var kind = type is null ? Kinds[on] : FixCodes.KindOf(type);
        if (type is not null && kind is not null)
            when.Add(new Condition(nameof(Tags.MsgType), Tags.MsgType, [type]) { Kind = ValueKind.Text });

        var fields = new StepFields(names);
        var steps = kind is null
            ? StepReader.ReadForMessage(table.Required("steps"), fields)
            : StepReader.ReadAll(table.Required("steps"), fields);
        return
        [
            new Rule(kind ?? default, when, steps)
            {
                OnMessage = kind is null ? new MessageKind(type!, on) : null,
                Name = table["name"] is { } name ? Name(name) : null,
                Times = table["times"]?.Whole(1),
                Chance = table["chance"] is { } chance ? Chance(chance) : null,
                Seed = table["seed"]?.Whole(0) ?? 0,
            },
        ];
    }

    private static string Name(TomlValue name) =>
        name.Text() is { Length: <= LongestName } text && !text.Any(char.IsControl)
            ? text
            : throw name.Place.Error($"give a name of at most {LongestName} printable characters");

    private static decimal Chance(TomlValue chance) =>
        (chance.Content is string and [.. var percent, '%']
            ? ValuePattern.Number(percent) / 100
            : chance.Content as decimal?)
            is >= 0 and <= 1 and var share
            ? share
            : throw chance.Place.Error("give a share from 0 to 1, such as 0.25");
}
