using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>One recorded answer. Its body is written when it is sent, so that its times are the live ones.</summary>
internal sealed record RecordedAnswer(string Type, TimeSpan Delay, Func<FixWriter> Body);

/// <summary>The venue's side of a log, ready to be played to a live client. Safe on any thread.</summary>
internal interface IRecordedVenue
{
    /// <summary>Whether the recorded client sent any message of this type.</summary>
    bool Has(string type);

    /// <summary>Null if the recording lacks the request. The note then says so, or how the request differs.</summary>
    (IReadOnlyList<RecordedAnswer>? Answers, string? Note) Answer(FixMessage request);

    void Rewind();
}
