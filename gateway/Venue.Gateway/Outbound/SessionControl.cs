using Venue.Gateway.Sessions;
using Venue.Runtime.Records;

namespace Venue.Gateway.Outbound;

/// <summary>
/// The stored form of what the operator has decided about a session, when its sequence began, and what it is owed.
/// </summary>
internal static class SessionControl
{
    public static void Write(RecordWriter record, SessionState state, SessionDirectory directory)
    {
        var added = directory.Added(state.Key);
        record.Flag(state.IsDisabled).Time(state.SequenceBegan).Flag(added is not null);
        if (added is not null)
        {
            record.Text(added.Firm).Text(added.Password?.Encoded).Number((long)added.Role).Flag(added.ResetOnLogon)
                .Flag(added.CancelOnDisconnect)
                .Flag(added.IndicativePrices)
                .Flag(added.Strict)
                .Text(added.SequenceReset?.ToString());
        }

        record.Flag(state.CancelsOnDisconnect).Flag(state.HadPassword);
    }

    public static void Read(ref RecordReader record, SessionState state, SessionDirectory directory)
    {
        state.IsDisabled = record.Flag();
        state.SequenceBegan = record.Time();
        directory.SetAdded(state.Key, !record.Flag() ? null : new SessionSettings(state.Key, record.Text())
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

        // Earlier format versions end before these.
        state.CancelsOnDisconnect = record.Remaining > 0 && record.Flag();
        state.HadPassword = record.Remaining > 0 && record.Flag();
    }
}
