using System.Diagnostics;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Faults;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Grading;

/// <summary>Plays one scenario's steps against a client that is logged on, until one fails.</summary>
internal sealed class ScenarioRun(
    Scenario scenario, PrivateVenue venue, SessionRelay sessions, TimeSpan timeout, IProgressView progress,
    CancellationToken stop)
    : IScenarioRun
{
    private static readonly TimeSpan TimerSlack = TimeSpan.FromSeconds(3);

    private readonly Variables _variables = new(venue.Now, venue.Today);
    private readonly List<string> _steps = [];
    private readonly List<Arrival> _lost = [];

    /// <summary>A held message, and behind it, in order, all that its session has sent since.</summary>
    private readonly Queue<(Arrival Arrival, Expectation? Step)> _held = [];
    private long _lastMove;
    private bool _isAttempted;
    private bool _isSilent;

    public PrivateVenue Venue { get; } = venue;

    public SessionRelay Sessions { get; } = sessions;

    public async Task<ScenarioResult> PlayAsync()
    {
        var result = new ScenarioResult(scenario, Outcome.Passed) { Steps = _steps };
        try
        {
            foreach (var step in scenario.Setup)
                await PlayAsync(step);
            await AnnounceAsync();
            foreach (var step in scenario.Steps)
                await PlayAsync(step);
            await FinishAsync();
        }
        catch (ScenarioException failure)
        {
            var reason = FixText.Printable(failure.Message);
            result = result with { Outcome = failure.Outcome, Reason = reason, Comparison = failure.Comparison };
        }
        finally
        {
            while (_held.TryDequeue(out var held))
                await Sessions.PassAsync(held.Arrival);
            foreach (var lost in _lost)
                await Sessions.WriteOffAsync(lost);
        }

        return result;
    }

    public async Task SendTestRequestAsync(SessionRole session) =>
        _variables.Set(
            Variables.Request,
            await Sessions.SendTestRequestAsync(Sessions.LoggedOn(session), $"T{Random.Shared.Next():D10}"));

    public Task SendNewsAsync(SessionRole session, string headline, List<string> lines)
    {
        var news = new FixWriter()
            .AddTime(Tags.OrigTime, Venue.Now.ToUnixTimeMilliseconds())
            .Add(Tags.Headline, headline)
            .Add(Tags.LinesOfText, lines.Count);
        lines.ForEach(text => news.Add(Tags.Text, text));
        return Venue.SendAsync(Sessions.LoggedOn(session).Key, MsgType.NEWS, news);
    }

    public async Task DoFaultAsync(SessionRole session, Fault fault)
    {
        _isSilent = fault.Kind == FaultKind.Silence;
        _variables.Set(Variables.Gap, $"{await Venue.DoFaultAsync(Sessions.LoggedOn(session).Key, fault)}");
    }

    public async Task ReleaseAsync()
    {
        while (_held.TryDequeue(out var held))
            await PassAsync(held.Arrival, held.Step);
    }

    /// <summary>
    /// Fails on any request from the client during this time, or before it has answered a TestRequest after it.
    /// </summary>
    public async Task QuietAsync(SessionRole session, TimeSpan time)
    {
        for (var watch = new Deadline(time, stop); await Sessions.NextAsync(watch) is { } arrival;)
            await AllowUpkeepAsync(arrival);
        if (!await Sessions.SyncAsync(session, new Deadline(timeout, stop), AllowUpkeepAsync))
            throw Unanswered();
    }

    private static string Subject(Arrival arrival) =>
        arrival.Line.Role == SessionRole.Trading ? "The client" : "The drop copy";

    private ScenarioException Unanswered() =>
        new($"The client did not answer a TestRequest within {timeout.TotalSeconds} s.");

    private async Task PlayAsync(Step step)
    {
        _steps.Add(_variables.Fill(step.Description));
        if (step.Say is not null)
            progress.Ask(_variables.Fill(step.Say));
        try
        {
            if (step is VenueAction action)
            {
                _lastMove = Stopwatch.GetTimestamp();
                await action.Play(this);
            }
            else
            {
                await ExpectAsync((Expectation)step);
            }
        }
        catch (RefusedException refusal)
        {
            throw new ScenarioException(step.Place.Error(refusal.Message).Message);
        }
    }

    /// <summary>
    /// Tells a client that runs unattended which scenario has begun, its instructions, and the venue's time.
    /// </summary>
    private async Task AnnounceAsync()
    {
        _isAttempted = scenario.Steps[0] is VenueAction;
        List<string> lines =
            [scenario.Title, .. scenario.Steps.Select(step => step.Say).OfType<string>().Select(_variables.Fill)];
        _lastMove = Stopwatch.GetTimestamp();
        if (Sessions[SessionRole.Trading] is not null)
            await SendNewsAsync(SessionRole.Trading, scenario.Id, lines);

        // Copies travel on another connection, and could otherwise overtake the announcement.
        if (scenario.Steps[0] is VenueAction && scenario.Sessions.Contains(SessionRole.DropCopy))
            await QuietAsync(SessionRole.Trading, TimeSpan.Zero);
    }

    private async Task ExpectAsync(Expectation step)
    {
        var deadline = new Deadline(TimeFor(step), stop);
        FixMessage? nearest = null;
        while (await Sessions.NextAsync(deadline) is { } arrival)
        {
            var isSession = arrival.Line.Role == step.Session;
            if (!IsUpkeep(arrival, isSession ? step : null))
            {
                _isAttempted = true;
                await GradeAsync(arrival, step);
                return;
            }

            nearest = isSession && arrival.Message?.Type == step.Type ? arrival.Message : nearest;
            await PassUpkeepAsync(arrival);
        }

        var reason =
            $"No {(nearest is null ? "" : "such ")}{FixNames.Standard.Mention(step.Type)} came within "
            + $"{deadline.Length.TotalSeconds} s.";
        throw new ScenarioException(reason, Grader.Compare(step, nearest, _variables))
        {
            Outcome = _isAttempted ? Outcome.Failed : Outcome.NotAttempted,
        };
    }

    private TimeSpan TimeFor(Expectation step)
    {
        var isTimed = step.Type == MsgType.TEST_REQUEST
            || (step.Type == MsgType.HEARTBEAT && !step.Needs(Tags.TestReqID));
        if (!isTimed)
            return timeout;

        // A client's timers need their own time to run out, but one that must notice a silence gets little more.
        var isOverdue = _isSilent && step.Type == MsgType.TEST_REQUEST && TimerSlack < timeout;
        return (2 * Sessions.LoggedOn(step.Session).HeartbeatInterval) + (isOverdue ? TimerSlack : timeout);
    }

    private async Task GradeAsync(Arrival arrival, Expectation step)
    {
        var comparison = Grader.Compare(step, arrival.Message, _variables);
        if (Mistake(arrival, step, comparison) is { } mistake)
        {
            if (!IsExempt(arrival, step))
                _held.Enqueue((arrival, null));
            else if (await Sessions.PassAsync(arrival) is null)
                throw new ScenarioException(step.Exemption!.Reason) { Outcome = Outcome.Waived };
            throw new ScenarioException(mistake, comparison);
        }

        if (step.Name is not null)
            _variables.Remember(step.Name, arrival.Message!);
        if (step.Delivery == Delivery.Lose)
            _lost.Add(arrival);
        else if (step.Delivery == Delivery.Hold || IsBehindHeld(arrival))
            _held.Enqueue((arrival, step));
        else
            await PassAsync(arrival, step);
    }

    private bool IsExempt(Arrival arrival, Expectation step) =>
        step.Exemption is { } exemption && !IsBehindHeld(arrival)
            && Mistake(
                arrival, step, Grader.Compare(step with { Fields = exemption.Fields }, arrival.Message, _variables))
                is null;

    private string? Mistake(Arrival arrival, Expectation? step, List<FieldCheck> comparison)
    {
        if (arrival.Message is not { } message)
        {
            return arrival.Line.Refusal is { Type: MsgType.LOGOUT } logout && step?.Type != MsgType.LOGOUT
                ? $"The venue ended the session: {logout[Tags.Text] ?? "it gave no reason."}"
                : $"{Subject(arrival)}'s connection closed with no Logout.";
        }

        var sent = FixNames.Standard.Mention(message.Type);
        var due = step is null ? "nothing" : FixNames.Standard.Mention(step.Type);
        if (message.IsGarbled)
            return $"{Subject(arrival)} sent a garbled message; check BodyLength(9) and CheckSum(10).";
        if (message.Type != step?.Type)
            return $"{Subject(arrival)} sent {sent} where {due} was due.";
        if (arrival.Line.Role != step.Session)
            return $"The {sent} came on the wrong session.";
        if (comparison.Find(check => !check.IsMet) is { } wrong)
            return $"{wrong.Name} is {wrong.Received}; expected {wrong.Expected}.";

        // What was sent before the venue acted cannot show that the client understood the action.
        return arrival.Time < _lastMove && !FixMessage.IsSessionType(message.Type)
            ? $"The {sent} came too early, before what it should answer."
            : null;
    }

    private bool IsUpkeep(Arrival arrival, Expectation? step) =>
        !scenario.Sessions.Contains(arrival.Line.Role)
        || (arrival.Message is { } message && (IsStranger(arrival.Line) || Grader.IsUpkeep(message, step)));

    /// <summary>Someone else who finds the port is turned away, and does not fail the client.</summary>
    private bool IsStranger(RelayedConnection line) => line.Role == SessionRole.Trading && line.Key != Sessions.Client;

    private bool IsBehindHeld(Arrival arrival) => _held.Any(held => held.Arrival.Line == arrival.Line);

    private async Task PassUpkeepAsync(Arrival arrival)
    {
        if (!scenario.Sessions.Contains(arrival.Line.Role) || IsStranger(arrival.Line))
            await Sessions.PassAsync(arrival);
        else if (IsBehindHeld(arrival))
            _held.Enqueue((arrival, null));
        else
            await PassAsync(arrival, step: null);
    }

    private Task AllowUpkeepAsync(Arrival arrival)
    {
        if (IsUpkeep(arrival, step: null))
            return PassUpkeepAsync(arrival);

        var comparison = Grader.Compare(step: null, arrival.Message, _variables);
        _held.Enqueue((arrival, null));
        throw new ScenarioException(Mistake(arrival, step: null, comparison)!, comparison);
    }

    private async Task PassAsync(Arrival arrival, Expectation? step)
    {
        var refusal = await Sessions.PassAsync(arrival);
        if (refusal is not null == (step?.IsRejected ?? false))
            return;

        var sent = FixNames.Standard.Mention(arrival.Message!.Type);
        throw new ScenarioException(
            refusal is null
                ? $"The venue accepted the {sent}, but the scenario needs one that it rejects."
                : $"The venue rejected the {sent}: {refusal}",
            step is null ? null : Grader.Compare(step, arrival.Message, _variables));
    }

    /// <summary>The client must take the last reports calmly, and still be in sequence. It may leave.</summary>
    private async Task FinishAsync()
    {
        await ReleaseAsync();
        _steps.Add("The venue checks that the session is in order, and that you send nothing more.");
        foreach (var session in scenario.Sessions)
        {
            if (Sessions[session] is not { } line)
                continue;

            await Venue.EndFaultAsync(line.Key);
            if (!await Sessions.SyncAsync(session, new Deadline(timeout, stop), AllowLeavingAsync) && line.IsLoggedOn)
                throw Unanswered();
        }

        Task AllowLeavingAsync(Arrival arrival) =>
            arrival.Message?.Type == MsgType.LOGOUT ? Sessions.PassAsync(arrival) : AllowUpkeepAsync(arrival);
    }
}
