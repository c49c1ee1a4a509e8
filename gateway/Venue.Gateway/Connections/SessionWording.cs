using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>
/// Adds what to change to the Rejects and Logouts that QuickFIX/n words. A strict session keeps the standard's bare
/// texts, which conformance scripts compare.
/// </summary>
internal sealed class SessionWording(SessionSettings settings)
{
    private const string WrongVersion = "Incorrect BeginString";

    private string? _fatalAdvice;

    private FixVersion Version => settings.Key.Version;

    public FixWriter Reword(string type, FixWriter fields)
    {
        if (!Version.Has(FixFeature.OtherReason) && type == MsgType.REJECT
            && Number(fields.Written, Tags.SessionRejectReason) == SessionRejectReason.OTHER)
            fields = Without(fields, Tags.SessionRejectReason);
        if (settings.Strict || type is not (MsgType.REJECT or MsgType.LOGOUT))
            return fields;

        var text = FixFields.Find(fields.Written, Tags.Text);
        if ((type == MsgType.REJECT ? ForReject(fields.Written) : ForLogout(text)) is not { } advice)
            return fields;

        return Without(fields, Tags.Text).Add(Tags.Text, text is null ? advice : $"{text.TrimEnd('.')}. {advice}");
    }

    private static FixWriter Without(FixWriter fields, int tag)
    {
        var rest = new FixWriter();
        for (var field = new FixFields(fields.Written); field.MoveNext();)
        {
            if (field.Tag != tag)
                rest.AddFields(field.Raw);
        }

        return rest;
    }

    private static int? Number(ReadOnlySpan<byte> fields, int tag) =>
        int.TryParse(FixFields.Find(fields, tag), out var number) ? number : null;

    private string ForReject(ReadOnlySpan<byte> fields)
    {
        var reason = Number(fields, Tags.SessionRejectReason);
        var advice = RejectAdvice.For(reason, Number(fields, Tags.RefTagID) ?? 0, settings);

        // A Logout with no text follows these two.
        _fatalAdvice = reason is SessionRejectReason.COMPID_PROBLEM or SessionRejectReason.SENDINGTIME_ACCURACY_PROBLEM
            ? advice
            : null;
        return advice;
    }

    private string? ForLogout(string? text) => text switch
    {
        null => _fatalAdvice,
        _ when text.StartsWith(WrongVersion, StringComparison.Ordinal) => $"Keep the Logon's {Version.BeginString()}.",
        _ => null,
    };
}
