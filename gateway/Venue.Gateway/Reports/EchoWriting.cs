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
    /// <summary>These belong to the header, so they must come before any other. A drop copy has its own OnBehalfOfCompID.</summary>
    public static FixWriter AddRouting(this FixWriter body, ClientFields fields, bool isCopy = false)
    {
        foreach (var field in fields)
        {
            if (Routing.Has(field.Key) && !(isCopy && field.Key == Tags.OnBehalfOfCompID))
                body.AddFields(field.Value);
        }

        return body;
    }

    public static FixWriter AddEcho(this FixWriter body, ClientFields fields, FixVersion version, string messageType, bool isLeg = false)
    {
        foreach (var field in fields)
        {
            if (!Routing.Has(field.Key) && !(isLeg && NamesInstrument(field.Key)) && IsValid(field.Key, field.Value, version, messageType))
                body.AddFields(field.Key == Tags.NoPartyIDs ? PartiesFor(version, field.Value) : field.Value);
        }

        return body;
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

    private static bool NamesInstrument(int tag) => tag is Tags.SecurityID or Tags.SecurityIDSource or Tags.SecurityType
        or Tags.CFICode or Tags.MaturityMonthYear or Tags.MaturityDay or Tags.MaturityDate;

    private static bool IsValid(int tag, ReadOnlySpan<byte> encoded, FixVersion version, string messageType)
    {
        var dictionary = FixDictionaries.For(version);
        if (dictionary.Messages[messageType].Fields.GetValueOrDefault(tag) is not { } definition)
            return false;

        var field = new FixFields(encoded);
        return field.MoveNext() && HasItsType(definition, field) && (!definition.HasEnums()
            || (definition.IsMultipleValueFieldWithEnums ? field.Text.Split(' ') : [field.Text]).All(definition.EnumDict.ContainsKey));
    }

    private static bool HasItsType(DDField definition, in FixFields field) => definition.FieldType switch
    {
        var type when type == typeof(DecimalField) => FixValues.ParseNumber(field.Value) is not null && field.Value[0] != '+',
        var type when type == typeof(IntField) => field.Number is >= int.MinValue and <= int.MaxValue && field.Value[0] != '+',
        var type when type == typeof(CharField) => field.Value.Length == 1,
        var type when type == typeof(BooleanField) => field.Value is [(byte)'Y' or (byte)'N'],
        var type when type == typeof(DateTimeField) => FixValues.ParseTime(field.Text) is not null,
        _ => true,
    };

    /// <summary>A party has at most one sub-id in FIX 4.3, and a group of them later, so only a copy may lose them.</summary>
    private static ReadOnlySpan<byte> PartiesFor(FixVersion version, ReadOnlySpan<byte> group)
    {
        var (hasSubIds, hasSubGroup) = (FixFields.Find(group, Tags.PartySubID) is not null, FixFields.Find(group, Tags.NoPartySubIDs) is not null);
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
