using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Messages;

/// <summary>Writes the core's types as FIX fields. A null leaves the field out.</summary>
internal static class FieldWriting
{
    public static FixWriter Add(this FixWriter fields, int tag, Price? price) =>
        price is { } given ? fields.Close(given.Format(fields.Open(tag, Price.MaxTextLength))) : fields;

    /// <summary>The core's lots as the quantity that they stand for.</summary>
    public static FixWriter Add(this FixWriter fields, int tag, Int128 lots, Product product) =>
        product.HasWholeLots && lots <= long.MaxValue
            ? fields.Add(tag, (long)lots)
            : fields.Add(tag, product.QuantityOf(lots));

    public static FixWriter Add(this FixWriter fields, int tag, Instant? time) =>
        time is { } given ? fields.AddTime(tag, given.ToUnixTimeMilliseconds()) : fields;

    public static FixWriter Add(this FixWriter fields, int tag, LocalDate? date) =>
        date is { } day ? fields.Add(tag, (day.Year * 10_000) + (day.Month * 100) + day.Day) : fields;

    /// <summary>A Parties group that names the executing firm, and any firm on the other side or sub-account.</summary>
    public static FixWriter AddParties(this FixWriter fields, Firm firm, Firm? contra = null, string? subAccount = null)
    {
        fields.Add(Tags.NoPartyIDs, 1 + (contra is null ? 0 : 1) + (subAccount is null ? 0 : 1));
        AddParty(firm.Name, QuickFix.Fields.PartyRole.EXECUTING_FIRM);
        AddParty(contra?.Name, QuickFix.Fields.PartyRole.CONTRA_FIRM);
        return AddParty(subAccount, QuickFix.Fields.PartyRole.CUSTOMER_ACCOUNT);

        FixWriter AddParty(string? party, int role) => party is null ? fields : fields
            .Add(Tags.PartyID, party).Add(Tags.PartyIDSource, QuickFix.Fields.PartyIDSource.PROPRIETARY)
            .Add(Tags.PartyRole, role);
    }
}
