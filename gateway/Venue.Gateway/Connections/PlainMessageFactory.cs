using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Names;

namespace Venue.Gateway.Connections;

/// <summary>Makes untyped messages, which serve every version and cost less than the generated classes.</summary>
internal sealed record PlainMessageFactory(UserDictionary? Dictionary) : IMessageFactory
{
    public ICollection<string> GetSupportedBeginStrings() =>
        [.. FixVersions.All.Select(FixVersions.BeginString).Distinct()];

    public Message Create(string beginString, string msgType)
    {
        var message = new Message();
        message.Header.SetField(new MsgType(msgType));
        return message;
    }

    /// <summary>Called only for a message that is about to be parsed, which sets its type.</summary>
    public Message Create(string beginString, ApplVerID applVerId, string msgType) => new();

    /// <summary>
    /// A message held during a gap is written out and parsed again, so each entry must keep its first field first.
    /// </summary>
    public Group? Create(string beginString, string msgType, int groupCounterTag) =>
        FixVersions.FromBeginString(beginString) is { } version
        && (Dictionary?.For(version) ?? FixDictionaries.For(version)).GetMapForMessage(msgType) is { } message
        && Find(message, groupCounterTag) is { } group
            ? new Group(groupCounterTag, group.Delim, [group.Delim])
            : null;

    private static DDGrp? Find(DDMap map, int counterTag) =>
        map.Groups.GetValueOrDefault(counterTag)
        ?? map.Groups.Values.Select(inner => Find(inner, counterTag)).FirstOrDefault(found => found is not null);
}
