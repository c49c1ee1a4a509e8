namespace Venue.Gateway;

/// <summary>The stored form of what the operator has decided about a session, when its sequence began, and what it is owed.</summary>
internal static class SessionControl
{
    public static void Write(RecordWriter record, Outbox outbox, Roster roster)
    {
        var added = roster.Added(outbox.Key);
        record.Flag(outbox.IsDisabled).Time(outbox.SequenceBegan).Flag(added is not null);
        if (added is not null)
        {
            record.Text(added.Firm).Text(added.Password?.Encoded).Number((long)added.Role).Flag(added.ResetOnLogon)
                .Flag(added.CancelOnDisconnect).Flag(added.IndicativePrices).Flag(added.Strict).Text(added.SequenceReset?.ToString());
        }

        record.Flag(outbox.CancelsOnDisconnect);
    }

    public static void Read(ref RecordReader record, Outbox outbox, Roster roster)
    {
        outbox.IsDisabled = record.Flag();
        outbox.SequenceBegan = record.Time();
        roster.SetAdded(outbox.Key, !record.Flag() ? null : new SessionSettings(outbox.Key, record.Text())
        {
            Password = record.OptionalText() is { } hash
                ? Credential.Parse(hash) ?? throw new InvalidDataException("A password hash cannot be read.")
                : null,
            Role = (SessionRole)record.Number(),
            ResetOnLogon = record.Flag(),
            CancelOnDisconnect = record.Flag(),
            IndicativePrices = record.Flag(),
            Strict = record.Flag(),
            SequenceReset = record.OptionalText() is { } schedule ? ResetSchedule.Parse(schedule) : null,
        });

        // Format version 1 ends before this.
        outbox.CancelsOnDisconnect = record.Remaining > 0 && record.Flag();
    }
}
