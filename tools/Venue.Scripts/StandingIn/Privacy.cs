using System.Text.RegularExpressions;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>Tells which of a log's values must not be copied, and which may identify someone.</summary>
internal sealed partial class Privacy(Conversation conversation, FixNames names)
{
    private const int ShortestSecret = 4;

    /// <summary>A key may come again under an ordinary tag.</summary>
    private readonly HashSet<string> _secrets =
    [
        .. conversation.Turns.SelectMany(turn => turn.Answers.Prepend(turn.Request))
            .SelectMany(logged => logged.Message.Fields, (logged, field) => (logged.Type, field.Tag, field.Value))
            .Where(field =>
                field.Value.Length >= ShortestSecret && IsSecretField(field.Type, field.Tag, field.Value, names))
            .Select(field => field.Value),
    ];

    public bool IsSecret(int tag, string value) => IsSecretField("", tag, value, names) || _secrets.Any(value.Contains);

    /// <summary>A code, a flag or a small number says nothing of anyone.</summary>
    public bool MayIdentify(int tag, string value) =>
        names.Value(tag, value) is null && (value.Length >= 3 || tag == Tags.Account) && !SmallNumber().IsMatch(value);

    /// <summary>Venues put keys in tags of their own on the Logon, where only their length gives them away.</summary>
    private static bool IsSecretField(string type, int tag, string value, FixNames names) =>
        FixText.IsSecret(tag)
        || FixText.IsSecret(FixFields.DataTagAfter(tag)) && value.Length < ShortestSecret
        || SecretName().IsMatch(names.Field(tag) ?? "")
        || (type is MsgType.LOGON or MsgType.USER_REQUEST && !FixFields.IsHeader(tag) && value.Length >= 16);

    [GeneratedRegex("passw|passphrase|secret|token|api_?key|access_?key|signature", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    [GeneratedRegex(@"^-?\d{1,3}(\.\d*)?$")]
    private static partial Regex SmallNumber();
}
