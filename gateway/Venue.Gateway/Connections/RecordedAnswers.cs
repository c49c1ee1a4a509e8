using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Connections;

/// <summary>Answers one connection's requests from a recording. The venue itself never sees those requests.</summary>
internal sealed class RecordedAnswers(
    IRecordedVenue recording, ConnectionServices services, ClientConnection connection, RingFeed feed)
{
    public bool Has(string type) => recording.Has(type);

    /// <summary>False if the recording lacks the request, which the venue must then answer.</summary>
    public bool TryAnswer(ReadOnlySpan<byte> frame)
    {
        var (answers, note) = recording.Answer(new FixMessage(frame, connection.Settings.Dialect.Dictionary?.DataTags));
        if (note is not null)
            services.Sessions.Notes.Add(connection.Settings.Key, note);
        if (answers is null)
            return false;

        var prompt = answers.TakeWhile(answer => answer.Delay == TimeSpan.Zero).ToList();
        feed.Add(() =>
        {
            prompt.ForEach(Send);
            if (prompt.Count < answers.Count)
                _ = Task.Run(() => SendLaterAsync(answers.Skip(prompt.Count)));
        });
        return true;
    }

    private async Task SendLaterAsync(IEnumerable<RecordedAnswer> answers)
    {
        var began = System.Diagnostics.Stopwatch.StartNew();
        try
        {
            foreach (var answer in answers)
            {
                var left = (answer.Delay - began.Elapsed).TotalMilliseconds;
                await Task.Delay((int)Math.Clamp(left, 0, int.MaxValue), services.Stopping);
                await services.Sequencer.CallAsync(_ => Send(answer));
            }
        }
        catch (Exception error) when (error is OperationCanceledException or VenueStoppedException)
        {
            // The rest of the recording ends with the venue.
        }
    }

    private void Send(RecordedAnswer answer)
    {
        var body = answer.Body().Written;
        if (answer.Type == MsgType.LOGOUT)
            connection.State.Connection?.LogoutRequest.TrySetResult(FixFields.Find(body, Tags.Text) ?? "");
        else
            services.Sender.SendAsWritten(connection.State, answer.Type, body);
    }
}
