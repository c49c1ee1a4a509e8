using System.Text;
using System.Text.RegularExpressions;
using QuickFix.DataDictionary;
using Venue.Client;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Injector.Flows;

namespace Venue.Injector.Sessions;

/// <summary>What a template's placeholders stand for in one request. Both numbers count from 0 in each session.</summary>
internal readonly record struct Blanks(long Request, long Order, long UnixMillis);

/// <summary>The user's fields for one kind of request in one symbol and session.</summary>
internal sealed partial class RequestTemplate
{
    private readonly HashSet<int> _tags;
    private readonly Action<FixWriter, Blanks>[] _header;
    private readonly Action<FixWriter, Blanks>[] _body;

    /// <summary>A template overrides its symbol's fields, and those the session's.</summary>
    public RequestTemplate(Profile profile, ClientSettings session, LoadRequestKind kind, string symbol)
    {
        var fields = session.Fields.Where(field => field.IsHeader || Suits(kind, field.Tag)).ToList();
        fields = UserField.Overlaid(fields, profile.Symbols.GetValueOrDefault(symbol)?.Fields ?? []);
        fields = UserField.Overlaid(fields, profile.Templates.GetValueOrDefault(kind) ?? []);
        _tags = [.. fields.Select(field => field.Tag)];
        _header = [.. fields.Where(field => field.IsHeader).Select(field => Compile(field, profile, session.Sender))];
        _body = [.. fields.Where(field => !field.IsHeader).Select(field => Compile(field, profile, session.Sender))];
    }

    public static string TypeOf(LoadRequestKind kind) => kind switch
    {
        LoadRequestKind.New => MsgType.ORDER_SINGLE,
        LoadRequestKind.Cancel => MsgType.ORDER_CANCEL_REQUEST,
        _ => MsgType.ORDER_CANCEL_REPLACE_REQUEST,
    };

    public static IEnumerable<string> PlaceholdersIn(string value) => Placeholder().Matches(value).Select(match => match.Groups[1].Value);

    /// <summary>Writes the rest of the header, and the body, less whatever of the injector's own the user has given.</summary>
    public void Write(FixWriter message, ReadOnlySpan<byte> own, Blanks blanks)
    {
        foreach (var add in _header)
            add(message, blanks);
        for (var fields = new FixFields(own); fields.MoveNext();)
        {
            if (!_tags.Contains(fields.Tag))
                message.Add(fields.Tag, fields.Value);
        }

        foreach (var add in _body)
            add(message, blanks);
    }

    /// <summary>A strict acceptor refuses a cancel with a field, such as TimeInForce, that the standard gives only to orders.</summary>
    private static bool Suits(LoadRequestKind kind, int tag)
    {
        var layouts = FixDictionaries.For(FixVersion.Fix44).Messages;
        return Has(layouts[TypeOf(kind)], tag) || !Enum.GetValues<LoadRequestKind>().Any(other => Has(layouts[TypeOf(other)], tag));

        static bool Has(DDMap layout, int tag) => layout.IsField(tag) || layout.Groups.Values.Any(group => Has(group, tag));
    }

    private static Action<FixWriter, Blanks> Compile(UserField field, Profile profile, string sender)
    {
        var parts = Placeholder().Split(field.Value).Select((text, index) => index % 2 == 0 ? _ => text : Blank(text)).ToArray();
        if (parts.Length > 1)
            return (message, blanks) => (field with { Value = string.Concat(parts.Select(part => part(blanks))) }).AddTo(message);

        var encoded = field.Value.Length == 0 ? [] : new FixWriter().Add(field.Tag, Encoding.UTF8.GetBytes(field.Value)).Written.ToArray();
        return (message, _) => message.AddFields(encoded);

        Func<Blanks, string> Blank(string name) => name switch
        {
            _ when profile.Values.TryGetValue(name, out var cells) => blanks => cells[blanks.Order % cells.Length],
            Profile.Counter => blanks => $"{blanks.Request + 1}",
            Profile.Order => blanks => $"{blanks.Order + 1}",
            Profile.Sender => _ => sender,
            Profile.Time => blanks => $"{DateTimeOffset.FromUnixTimeMilliseconds(blanks.UnixMillis):yyyyMMdd-HH:mm:ss.fff}",
            _ => _ => $"{{{name}}}",
        };
    }

    [GeneratedRegex(@"\{(\w[\w -]*)\}")]
    private static partial Regex Placeholder();
}
