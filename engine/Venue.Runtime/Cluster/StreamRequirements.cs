using NATS.Client.JetStream.Models;
using Venue.Engine.Values;

namespace Venue.Runtime.Cluster;

/// <summary>
/// What a stream that somebody made beforehand must be like, if it is to keep all that it acknowledges.
/// </summary>
internal static class StreamRequirements
{
    private const int SmallestMessage = 16 << 10;
    private const int LargestPart = 512 << 10;
    private const int Overhead = 1 << 10;

    private static readonly Version FirstThatSyncs = new(2, 10, 23);

    /// <summary>
    /// How much of a batch fits in a message of this size, even when a server hands it back in Base64.
    /// </summary>
    public static int RoomIn(int messageBytes) => Math.Clamp((messageBytes / 4 * 3) - Overhead, Overhead, LargestPart);

    /// <exception cref="RefusedException">Names every setting that must change.</exception>
    public static void Check(StreamConfig config, string subject, int maxPayload)
    {
        var discards = config.Discard == StreamConfigDiscard.Old;
        (bool IsSo, string Fault)[] faults =
        [
            (config.Storage != StreamConfigStorage.File, "it is kept in memory (storage must be file)"),
            (config.PersistMode == StreamConfigPersistMode.Async,
                "it acknowledges before it writes (persist_mode is async)"),
            (config.Retention != StreamConfigRetention.Limits,
                "it discards consumed messages (retention must be limits)"),
            (config.MaxAge > TimeSpan.Zero, "it discards messages by age (max_age must be 0)"),
            (config.MaxMsgs > 0 && discards,
                "it discards messages beyond max_msgs (remove that, or set discard to new)"),
            (config.MaxBytes > 0 && discards,
                "it discards messages beyond max_bytes (remove that, or set discard to new)"),
            (config.MaxMsgsPerSubject > 0, "it limits each subject (max_msgs_per_subject must be -1)"),
            (config.MaxMsgSize is > 0 and < SmallestMessage, $"its max_msg_size is under {SmallestMessage}"),
            (maxPayload < SmallestMessage, $"the server's max_payload is under {SmallestMessage}"),
            (config.NoAck, "it acknowledges nothing (no_ack must be off)"),
            (config.Sealed, "it is sealed"),
            (config.DenyPurge, "it cannot be trimmed (deny_purge must be off)"),
            (config.Mirror is not null || config.Sources?.Count > 0,
                "it copies another stream (it must have no mirror or sources)"),
            (config.SubjectTransform is not null, "it renames subjects (it must have no subject_transform)"),
            (config.Subjects?.Any(filter => Covers(filter, subject)) != true,
                $"its subjects lack {subject[..subject.LastIndexOf('.')]}.>"),
        ];
        if (faults.Where(fault => fault.IsSo).Select(fault => fault.Fault).ToList() is [_, ..] found)
        {
            throw new RefusedException(
                $"The NATS stream {config.Name} cannot hold a journal: {string.Join("; ", found)}. "
                + "Change that in NATS, or name a new stream in [cluster].");
        }
    }

    /// <summary>Null for a server that syncs all that it acknowledges, when told to.</summary>
    public static string? WarningFor(string? serverVersion) =>
        Version.TryParse(serverVersion?.Split('-')[0], out var version) && version < FirstThatSyncs
            ? $"NATS {serverVersion} does not sync its replication log, even with sync_interval: always, so a power "
                + $"cut can lose acknowledged orders; upgrade every server to {FirstThatSyncs} or later"
            : null;

    private static bool Covers(string filter, string subject)
    {
        var wanted = filter.Split('.');
        var tokens = subject.Split('.');
        return (wanted[^1] == ">" ? wanted.Length <= tokens.Length : wanted.Length == tokens.Length)
            && wanted.Zip(tokens).All(pair => pair.First is "*" or ">" || pair.First == pair.Second);
    }
}
