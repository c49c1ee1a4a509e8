using NodaTime;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>Reads one scenario of a file. Any mistake is refused with its file and line.</summary>
internal sealed class ScenarioReader(FixNames names, Vocabulary vocabulary)
{
    private static readonly LocalTime UsualStart = new(9, 0);

    /// <summary>What earlier steps have defined, for later ones to refer to.</summary>
    private readonly HashSet<string> _variables = [Variables.Date, Variables.Soon];
    private readonly HashSet<string> _messages = [];
    private readonly List<ListingNeed> _listings = [];
    private List<Engine.Scripting.Rule> _rules = [];

    public static List<Scenario> Read(string name, string text, Vocabulary? vocabulary = null)
    {
        vocabulary ??= Vocabulary.Standard;
        var file = TomlFile.Parse(name, text).Only("suite", "optional", "scenario");
        var isOptional = file["optional"]?.Flag() ?? false;
        var suite = file["suite"] is { } given ? Word(given) : Path.GetFileNameWithoutExtension(name);
        return file.Required("scenario").Items() is { Length: > 0 } items
            ?
            [
                .. items.Select(item =>
                    vocabulary.Read(names => new ScenarioReader(names, vocabulary).Scenario(suite, item.Table())) with
                    {
                        IsOptional = isOptional
                    })
            ]
            : throw file.Place.Error("add a [[scenario]]");
    }

    private static string Word(TomlValue value) =>
        value.Text() is { Length: <= 64 } word
        && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
            ? word
            : throw value.Place.Error("use up to 64 letters, digits, - and _");

    private static SessionRole Session(TomlTable step) =>
        step["session"]?.OneOf(("trading", SessionRole.Trading), ("drop-copy", SessionRole.DropCopy))
        ?? SessionRole.Trading;

    private static FixVersion Version(TomlValue value) =>
        FixVersions.Parse(value.Text()) ?? throw value.Place.Error($"use {FixVersions.Choices}");

    private Scenario Scenario(string suite, TomlTable table)
    {
        table.Only("id", "title", "versions", "start", "drop_copy", "rule", "setup", "step");
        _rules = new RuleReader(vocabulary).Read(table["rule"]);
        List<Step> setup = [.. table["setup"]?.Items().Select(item => Action(item.Table())) ?? []];
        List<Step> steps = [.. table.Required("step").Items().Select(item => Step(item.Table()))];
        if (!steps.OfType<Expectation>().Any())
            throw table.Place.Error("add a step with expect, or any client would pass");

        var usesDropCopy = table["drop_copy"]?.Flag() == true
            || setup.Concat(steps).Any(step => step.Session == SessionRole.DropCopy);
        return new Scenario(suite, Word(table.Required("id")), table.Required("title").Text(), table.Place)
        {
            Versions = table["versions"]?.Items().Select(Version).ToList() ?? FixVersions.All,
            Start = table["start"]?.Time() ?? UsualStart,
            Setup = setup,
            Steps = steps,
            Listings = _listings,
            Rules = _rules,
            Sessions = usesDropCopy ? [SessionRole.Trading, SessionRole.DropCopy] : [SessionRole.Trading],
        };
    }

    private Step Step(TomlTable step) => step["do"] is null ? Expectation(step) : Action(step);

    private VenueAction Action(TomlTable step)
    {
        var session = Session(step);
        var (what, play) = ActionReader.Read(step, session, _variables, names);
        if ((step["symbol"] ?? step["product"]) is { } named)
            _listings.Add(new ListingNeed(named.Place, [named.Text()]));
        return new VenueAction(step.Place, step["say"]?.Text(), session, what, play);
    }

    private Expectation Expectation(TomlTable step)
    {
        step.Only("say", "expect", "fields", "name", "session", "relay", "rejected", "waive", "do");
        var expect = step["expect"] ?? throw step.Place.Error("add the key expect or the key do");
        var line = expect.Text();
        var (message, written) = expect.Reading(() => MessageText.Split(line));
        var type = _rules.Find(rule => rule.OnMessage?.Name == message)?.OnMessage?.Type
            ?? expect.Reading(() => names.KnownType(message ?? ""));
        List<FieldRule> fields =
        [
            .. expect.Reading(() => written.ConvertAll(field => Rule(field.Name, [field.Value]))),
            .. Rules(step["fields"])
        ];
        var waive = step["waive"]?.Table().Only("reason", "fields");
        var name = step["name"] is { } given ? Word(given) : null;
        if (name is not null && !_messages.Add(name))
            throw step.Required("name").Place.Error($"an earlier step is named {name}; choose another name");

        var expectation = new Expectation(step.Place, step.Required("say").Text(), Session(step), type, fields)
        {
            Name = name,
            IsRejected = step["rejected"]?.Flag() ?? false,
            Delivery = step["relay"]?.OneOf(("hold", Delivery.Hold), ("lose", Delivery.Lose)) ?? Delivery.Pass,
            Exemption = waive is null
                ? null
                : new Exemption(waive.Required("reason").Text(), Rules(waive.Required("fields"))),
        };
        NoteSymbol(expectation);
        return expectation;
    }

    /// <summary>
    /// The venue would reject these requests for a symbol that it does not list, and so fail the client.
    /// </summary>
    private void NoteSymbol(Expectation step)
    {
        var needsBook = step is
        {
            IsRejected: false,
            Delivery: not Delivery.Lose,
            Type: MsgType.ORDER_SINGLE or MsgType.MARKET_DATA_REQUEST
        };
        if (needsBook && step.Fields.FirstOrDefault(rule => rule.Tag == Tags.Symbol)?.Choices is { } choices
            && choices.All(choice =>
                choice is not (null or ['$' or '=' or '!', ..]) && !choice.Contains(ValuePattern.AnyText)))
        {
            _listings.Add(new ListingNeed(step.Place, [.. choices.OfType<string>()]));
        }
    }

    private List<FieldRule> Rules(TomlValue? fields) =>
        [.. fields?.Table().Entries.Select(field => Rule(field.Key, field.Value)) ?? []];

    private static string? Text(TomlValue value) => value.Content switch
    {
        false => null,
        decimal number => number.ToString(),
        string { Length: > 0 } text => text,
        _ => throw value.Place.Error("give text, a number, \"*\" for any value, false for none, or a list of these"),
    };

    private FieldRule Rule(string name, TomlValue value)
    {
        var texts = (value.Content is TomlValue[] { Length: > 0 } choices ? choices : [value]).Select(Text).ToList();
        return value.Reading(() => Rule(name, texts));
    }

    private FieldRule Rule(string name, List<string?> texts) =>
        new(names.Tag(name), texts.ConvertAll(text => text is null ? null : Choice(name, text)));

    private string Choice(string field, string text)
    {
        if (text is ['$', .. var reference])
            return Reference(reference);
        if (new ValueTemplate(text).OnlyVariable is { } variable)
            return Reference(variable);

        // This refuses a misspelt value now, and not when a client is waiting.
        FieldPattern.Read(field, text, names);
        return text;
    }

    private string Reference(string reference) => reference.Split('.') switch
    {
        [var message, var field] when _messages.Contains(message) =>
            Variables.FieldOf(message, names.Tag(field)),
        [var message, _] => throw new RefusedException($"no earlier step has name = \"{message}\""),
        _ when _variables.Contains($"${reference}") => $"${reference}",
        _ => throw new RefusedException(
            $"{{{reference}}} is not known here; use "
                + $"{string.Join(", ", _variables.Select(name => $"{{{name[1..]}}}"))} or {{name.Field}}"),
    };
}
