namespace Venue.Runtime.Records;

/// <summary>What a journal record holds. These numbers are on disk: add to them, never change them.</summary>
internal enum RecordKind : byte
{
    Time = 1,

    /// <summary>An order request of format version 1 or 2.</summary>
    PositionalOrder = 2,
    Operator = 3,

    /// <summary>A hash of the batch's events, against which a replay is checked.</summary>
    Digest = 4,
    Order = 5,

    /// <summary>In a snapshot: one item, and the end of a list of them.</summary>
    Item = 16,
    EndOfList = 17,

    // From here on, records belong to the output: they say what clients were told.
    Session = 32,
    Report = 33,
    SequenceNumbers = 34,
    Written = 35,
    SessionControl = 36,

    /// <summary>
    /// A report written ahead of its batch. It counts only once a batch has a <see cref="ReportRun"/> for it.
    /// </summary>
    EarlyReport = 37,
    ReportRun = 38,
}
