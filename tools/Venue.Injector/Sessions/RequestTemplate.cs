using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Injector.Plans;

namespace Venue.Injector.Sessions;

/// <summary>
/// What a template's placeholders stand for in one request. Both numbers count from 0 in each session.
/// </summary>
internal readonly record struct Blanks(long Request, long Order, long UnixMillis);

/// <summary>The user's fields for one kind of request in one symbol and session.</summary>
internal sealed class RequestTemplate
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

    /// <summary>
    /// Writes the rest of the header, and the body, less whatever of the injector's own the user has given.
    /// </summary>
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

    /// <summary>
    /// A strict acceptor refuses a cancel with a field, such as TimeInForce, that the standard gives only to orders.
    /// </summary>
    private static bool Suits(LoadRequestKind kind, int tag)
    {
        var layouts = FixDictionaries.For(FixVersion.Fix44).Messages;
        return layouts[TypeOf(kind)].Holds(tag)
            || !Enum.GetValues<LoadRequestKind>().Any(other => layouts[TypeOf(other)].Holds(tag));
    }

    private static Action<FixWriter, Blanks> Compile(UserField field, Profile profile, string sender)
    {
        var template = new ValueTemplate(field.Value);
        if (template.Variables.Any())
            return (message, blanks) =>
                (field with { Value = template.Fill(name => ValueOf(name, blanks))! }).AddTo(message);

        var encoded = UserField.Merged([], [field]).Written.ToArray();
        return (message, _) => message.AddFields(encoded);

        string ValueOf(string name, Blanks blanks) => name switch
        {
            _ when profile.Values.TryGetValue(name, out var cells) => cells[blanks.Order % cells.Length],
            Profile.Counter => $"{blanks.Request + 1}",
            Profile.Order => $"{blanks.Order + 1}",
            Profile.Sender => sender,
            Profile.Time => FixTime.Text(blanks.UnixMillis),
            _ => ValueTemplate.AsText(name),
        };
    }
}
