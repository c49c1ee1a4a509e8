using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.Engine.Orders;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Reports;

/// <summary>Writes a client's own fields back to it, as far as the receiver's FIX version has them.</summary>
internal static class EchoWriting
{
    /// <summary>
    /// The key of a field that its session listed, and that so comes back whatever the dictionary has.
    /// </summary>
    public static int ListedKey(int tag) => -tag;

    /// <summary>Each field is kept as it is written, with its tag.</summary>
    public static string? ValueOf(ClientFields fields, int tag)
    {
        foreach (var field in fields)
        {
            if (field.Key == tag || field.Key == ListedKey(tag))
                return FixFields.Find(field.Value, tag);
        }

        return null;
    }

    public static bool HasListed(ClientFields fields)
    {
        foreach (var field in fields)
        {
            if (field.Key < 0)
                return true;
        }

        return false;
    }

    /// <summary>
    /// These belong to the header, so they must come before any other. A drop copy has its own OnBehalfOfCompID.
    /// </summary>
    public static FixWriter AddRouting(this FixWriter body, ClientFields fields, bool isCopy = false)
    {
        foreach (var field in fields)
        {
            if (Routing.Has(field.Key) && !(isCopy && field.Key == Tags.OnBehalfOfCompID))
                body.AddFields(field.Value);
        }

        return body;
    }

    public static FixWriter AddEcho(
        this FixWriter body, ClientFields fields, FixVersion version, string messageType, bool isLeg = false)
    {
        foreach (var field in fields)
        {
            if (!Routing.Has(field.Key)
                && !(isLeg && NamesInstrument(field.Key))
                && IsValid(field.Key, field.Value, version, messageType)
                && !(IsSometimesWritten(field.Key) && FixFields.Find(body.Written, field.Key) is not null))
                body.AddFields(field.Key == Tags.NoPartyIDs ? PartiesFor(version, field.Value) : field.Value);
        }

        var venuesOwn = body.Length;
        foreach (var field in fields)
        {
            var tag = ListedKey(field.Key);
            if (tag > 0 && !(isLeg && NamesInstrument(tag)) && !IsOnlyForExecutions(tag, version, messageType)
                && FixFields.Find(body.Written[..venuesOwn], tag) is null)
            {
                body.AddFields(field.Value);
            }
        }

        return body;
    }

    /// <summary>
    /// To a reader that does not know a data field, an SOH in it would begin fields of the sender's choosing.
    /// </summary>
    public static void FlattenData(this FixWriter body, Dictionary<int, int> dataTags)
    {
        var written = body.Written.ToArray();
        body.Clear();
        for (var field = new FixFields(written, dataTags); field.MoveNext();)
        {
            if (field.IsData && dataTags.ContainsValue(field.Tag))
                body.Add(field.Tag, field.Text);
            else
                body.AddFields(field.Raw);
        }
    }

    public static bool Repeats(ClientFields fields, int tag, FixVersion version)
    {
        foreach (var field in fields)
        {
            if (field.Key == tag)
                return IsValid(tag, field.Value, version, MsgType.EXECUTION_REPORT);
        }

        return false;
    }

    /// <summary>A standard field that a cancel reject may not have.</summary>
    private static bool IsOnlyForExecutions(int tag, FixVersion version, string messageType)
    {
        var messages = FixDictionaries.For(version).Messages;
        return messages[MsgType.EXECUTION_REPORT].IsField(tag) && !messages[messageType].IsField(tag);
    }

    /// <summary>Where the venue has a value of its own for one of these, that counts.</summary>
    private static bool IsSometimesWritten(int tag) => tag is Tags.Text or Tags.TradeDate or Tags.EffectiveTime;

    private static bool NamesInstrument(int tag) => tag is Tags.SecurityID or Tags.SecurityIDSource or Tags.SecurityType
        or Tags.CFICode or Tags.MaturityMonthYear or Tags.MaturityDay or Tags.MaturityDate;

    private static bool IsValid(int tag, ReadOnlySpan<byte> encoded, FixVersion version, string messageType)
    {
        var dictionary = FixDictionaries.For(version);
        if (dictionary.Messages[messageType].Fields.GetValueOrDefault(tag) is not { } definition)
            return false;

        var field = new FixFields(encoded);
        return field.MoveNext() && HasItsType(definition, field) && (!definition.HasEnums()
            || (definition.IsMultipleValueFieldWithEnums ? field.Text.Split(' ') : [field.Text])
                .All(definition.EnumDict.ContainsKey));
    }

    private static bool HasItsType(DDField definition, in FixFields field) => definition.FieldType switch
    {
        var type when type == typeof(DecimalField) =>
            FixValues.ParseNumber(field.Value) is not null && field.Value[0] != '+',
        var type when type == typeof(IntField) =>
            field.Number is >= int.MinValue and <= int.MaxValue && field.Value[0] != '+',
        var type when type == typeof(CharField) => field.Value.Length == 1,
        var type when type == typeof(BooleanField) => field.Value is [(byte)'Y' or (byte)'N'],
        var type when type == typeof(DateTimeField) => FixValues.ParseTime(field.Text) is not null,
        _ => true,
    };

    /// <summary>
    /// A party has at most one sub-id in FIX 4.3, and a group of them later, so only a copy may lose them.
    /// </summary>
    private static ReadOnlySpan<byte> PartiesFor(FixVersion version, ReadOnlySpan<byte> group)
    {
        var hasSubIds = FixFields.Find(group, Tags.PartySubID) is not null;
        var hasSubGroup = FixFields.Find(group, Tags.NoPartySubIDs) is not null;
        if (!hasSubIds || hasSubGroup == version >= FixVersion.Fix44)
            return group;

        var kept = new FixWriter();
        for (var field = new FixFields(group); field.MoveNext();)
        {
            if (field.Tag is not (Tags.NoPartySubIDs or Tags.PartySubID or Tags.PartySubIDType))
                kept.AddFields(field.Raw);
        }

        return kept.Written;
    }
}
