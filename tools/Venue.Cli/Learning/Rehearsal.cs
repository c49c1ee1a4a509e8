using System.Net;
using Venue.Engine.Commands;
using Venue.FixSpec.Names;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Scripting;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Scripts.StandingIn;
using Venue.Scripts.Stories;

namespace Venue.Cli.Learning;

/// <summary>
/// Sends recorded requests to a private simulator. Each is told what the recorded venue decided, such as to reject or
/// to fill, so that only the manner of the answers can differ.
/// </summary>
internal sealed class Rehearsal(VenueHost venue, FixSession client, IReadOnlyList<LearnedRule>? manner)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Dictionary<(KeptStory Order, string Recorded), string> _ids = [];

    /// <summary>The simulator's answers to each request.</summary>
    /// <param name="turns">Orders, cancels, replaces and status requests.</param>
    /// <param name="settings">The simulator's dialect.</param>
    /// <param name="names">The log's version, and the venue's dictionary.</param>
    /// <param name="manner">The rules that say whether a pending report comes first. Without them the log says.</param>
    /// <param name="stop">Ends it.</param>
    public static async Task<Dictionary<Exchanged, List<FixMessage>>> PlayAsync(
        IEnumerable<Exchanged> turns, VenueSettings settings, FixNames names, IReadOnlyList<LearnedRule>? manner,
        CancellationToken stop)
    {
        var gateway = settings.Gateway;
        await using var venue = await VenueHost.StartAsync(settings.InMemory() with
        {
            Bind = IPAddress.Loopback,
            FixPort = 0,
            HttpPort = 0,
            Gateway = gateway with { Limits = gateway.Limits with { MessagesPerSecond = int.MaxValue } },
        }, cancel: stop);
        var address = new ClientSettings("127.0.0.1", venue.FixPort, names.Version, "REHEARSAL", "VENUE");
        using var client = await FixSession.LogOnAsync(address, stop);
        var rehearsal = new Rehearsal(venue, client, manner);
        Dictionary<Exchanged, List<FixMessage>> answers = [];
        foreach (var turn in turns)
            answers[turn] = await rehearsal.PlayAsync(turn, stop);
        return answers;
    }

    /// <summary>Null for a report that no step stands for.</summary>
    private static string? StepFor(FixMessage report, ReportKind kind, string word) => kind switch
    {
        ReportKind.PendingNew or ReportKind.PendingCancel or ReportKind.PendingReplace => "pending",
        ReportKind.Rejected or ReportKind.CancelReject =>
            report.Whole(Tags.OrdRejReason) + report.Whole(Tags.CxlRejReason) is >= 0 and <= int.MaxValue and var code
                ? $"reject {code}"
                : "reject",
        ReportKind.Accepted when word == "order" => "accept",
        ReportKind.Replaced => "accept",
        ReportKind.Cancelled => word == "cancel" ? "accept" : "cancel",
        ReportKind.PartialFill or ReportKind.Filled when report.Number(Tags.LastQty) is > 0 and var lots =>
            report.Number(Tags.LastPx) is > 0 and < 1e9m and var price
                ? $"fill {lots} at {Math.Round(price, 8)}"
                : $"fill {lots}",
        ReportKind.Expired => "expire",
        ReportKind.DoneForDay => "done-for-day",
        ReportKind.Restated => "restate",
        ReportKind.Bust => "bust",
        _ => null,
    };

    private async Task<List<FixMessage>> PlayAsync(Exchanged turn, CancellationToken stop)
    {
        var rules = RuleLessons.WordFor(turn.Request.Type) is { } word
            ? RuleReader.Standard.Parse(
                "rehearsal", $"[[rule]]\non = \"{word}\"\nsteps = [\"{string.Join("\", \"", Steps(turn, word))}\"]")
            : [];
        await venue.Sequencer.ExecuteAsync(new SetAnswerRules(rules), _ => rules);
        client.Send(new Draft(turn.Request.Type, [.. Fields(turn)]));
        client.Send(new Draft(MsgType.TEST_REQUEST, (Tags.TestReqID, "done")));

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(Patience);
        List<FixMessage> answers = [];
        while (await client.ReceiveAsync(deadline.Token) is { Type: not MsgType.HEARTBEAT } answer)
        {
            if (Roles.IsReport(answer.Type))
                answers.Add(answer);
        }

        return answers;
    }

    private List<string> Steps(Exchanged turn, string word)
    {
        const int mostSteps = 200;
        var steps = RuleLessons.Reports(turn)
            .Take(mostSteps)
            .Select(report => StepFor(report.Message, Likeness.Told(report.Message, turn.Request.Message), word))
            .OfType<string>()
            .ToList();
        if (manner is null || steps is [] or [['r', 'e', 'j', ..], ..])
            return steps is [] ? ["hold"] : steps;

        var learned = manner.FirstOrDefault(rule => rule.On == word)?.Steps ?? ["book"];
        if (learned[^1] != "book")
            return [.. learned];

        steps.RemoveAll(step => step == "pending");
        if (word == "order" && steps is [] or [['f', ..], ..])
            steps.Insert(0, "accept");
        return [.. learned.SkipLast(1), .. steps.DefaultIfEmpty("hold")];
    }

    /// <summary>The request under new ClOrdIDs, and with any expiry still to come.</summary>
    private IEnumerable<(int Tag, object? Value)> Fields(Exchanged turn)
    {
        var request = turn.Request.Message;
        var later = DateTime.UtcNow.AddDays(2);
        foreach (var (tag, value) in request.Fields.Where(field =>
            !FieldLessons.IsEnvelope(field.Tag) && !FixText.IsSecret(field.Tag)))
        {
            yield return (tag, tag switch
            {
                Tags.ClOrdID or Tags.OrigClOrdID => Id(turn.Orders[0], value),
                Tags.OrderID or Tags.ApplVerID or Tags.EffectiveTime => null,
                Tags.ExpireTime => $"{later:yyyyMMdd-HH:mm:ss}",
                Tags.ExpireDate => $"{later:yyyyMMdd}",
                _ => value,
            });
        }

        if (Roles.IsChange(request.Type) && request[Tags.OrigClOrdID] is null)
            yield return (Tags.OrigClOrdID, Id(turn.Orders[0], turn.Orders[0].Names[0].Id));
    }

    private string Id(KeptStory order, string recorded)
    {
        _ids.TryAdd((order, recorded), $"R{_ids.Count}");
        return _ids[(order, recorded)];
    }
}
