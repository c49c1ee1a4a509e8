using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Messages;

/// <summary>Writes the core's types as FIX fields. A null leaves the field out.</summary>
internal static class FieldWriting
{
    public static FixWriter Add(this FixWriter fields, int tag, Price? price) =>
        price is { } given ? fields.Close(given.Format(fields.Open(tag, Price.MaxTextLength))) : fields;

    public static FixWriter Add(this FixWriter fields, int tag, Instant? time) =>
        time is { } given ? fields.AddTime(tag, given.ToUnixTimeMilliseconds()) : fields;

    public static FixWriter Add(this FixWriter fields, int tag, LocalDate? date) =>
        date is { } day ? fields.Add(tag, (day.Year * 10_000) + (day.Month * 100) + day.Day) : fields;

    /// <summary>A Parties group that names the executing firm, and the firm on the other side if there is one.</summary>
    public static FixWriter AddParties(this FixWriter fields, Firm firm, Firm? contra = null)
    {
        fields.Add(Tags.NoPartyIDs, contra is null ? 1 : 2);
        AddParty(firm, QuickFix.Fields.PartyRole.EXECUTING_FIRM);
        return contra is null ? fields : AddParty(contra, QuickFix.Fields.PartyRole.CONTRA_FIRM);

        FixWriter AddParty(Firm party, int role) => fields
            .Add(Tags.PartyID, party.Name).Add(Tags.PartyIDSource, QuickFix.Fields.PartyIDSource.PROPRIETARY)
            .Add(Tags.PartyRole, role);
    }
}
