using System.Security.Cryptography;
using Venue.FixSpec.Sessions;
using Venue.Injector.Flows;
using Venue.Injector.Plans;
using Venue.Injector.Reports;
using Venue.Injector.Scores;
using Venue.Injector.Sessions;
using Venue.Injector.Timing;

namespace Venue.Injector;

/// <summary>One load test, from the Logons to the result.</summary>
internal sealed class LoadRun
{
    private const long Forever = long.MaxValue / 2;

    private readonly LoadPlan _plan;
    private readonly Recording? _recording;
    private readonly Scoreboard _scores = new();
    private readonly List<LoadSession> _sessions = [];
    private readonly List<RampStep> _steps = [];
    private readonly List<string> _notes = [];
    private readonly Stage _warmUp = new() { IsWarmUp = true };
    private readonly SeededFlow _flow;
    private readonly Pacer _pacer;
    private readonly Ramp _ramp;
    private Stage _measured = new();
    private (DateTimeOffset Time, long Nanos) _started;

    private LoadRun(LoadPlan plan, CancellationToken cancel)
    {
        _plan = plan;
        _recording = plan.ReplayFile is { } path ? Recording.Read(path, plan) : null;
        _flow = new SeededFlow(plan);
        _pacer = new Pacer(_sessions, _scores, _recording is null ? _flow : null, cancel);
        _ramp = new Ramp(plan.Rate);
    }

    private long OrdersLeft => (_plan.Orders ?? long.MaxValue) - _scores.Sent;

    private bool IsFlatOut => (_recording is null ? _plan.Rate : _plan.Speed) == 0;

    /// <summary>
    /// An acceptor that seldom holds up a write, and answers at the rate of sending, is not what sets that rate.
    /// </summary>
    private bool AcceptorKeptUp =>
        4 * _pacer.HeldTime < _measured.LastSent - _measured.FirstDue
        && _measured.AnswerRate > 0.9 * _measured.SendRate;

    /// <summary>Runs the plan, with a line of progress each second. A cancelled run still gives its result.</summary>
    /// <exception cref="ClientException">A Logon or a subscription failed, so nothing was sent.</exception>
    /// <exception cref="InvalidDataException">The file to replay cannot be used.</exception>
    public static async Task<LoadResult> RunAsync(
        LoadPlan plan, TextWriter progress, CancellationToken cancel, HistogramLog? log = null)
    {
        var run = new LoadRun(plan, cancel);
        var timeline = new Timeline(run._scores, progress, log);
        try
        {
            await run.LogOnAsync(cancel);
            run.Subscribe();
            if (run._recording is { } file)
            {
                var length = file.Requests[^1].Due is { } due
                    ? $" over {Figures.Time(due / (double)Clock.Microsecond)}"
                    : "";
                progress.WriteLine(
                    $"The file has {Figures.Count(file.Requests.Count, "request")}{length}; {file.Skipped:N0} "
                        + "skipped.");
            }

            run.AwaitStart(progress);
            log?.Begin(run._started.Time);
            await timeline.FollowAsync(() => run.Send(progress));
        }
        finally
        {
            run.LogOut();
        }

        return run.Result(timeline.Samples, cancel.IsCancellationRequested);
    }

    private async Task LogOnAsync(CancellationToken cancel)
    {
        var sender = _plan.Connection.Sender;
        var run = RandomNumberGenerator.GetString("ABCDEFGHJKLMNPQRSTUVWXYZ", 8);
        var traders = _plan.Profile.Sessions is [_, ..] listed ? listed
            : Enumerable.Range(1, _plan.Sessions)
                .Select(i => _plan.Connection with { Sender = _plan.Sessions == 1 ? sender : $"{sender}{i}" });
        foreach (var session in traders.Concat(
            Enumerable.Range(1, _plan.Subscribers).Select(i => _plan.Connection with { Sender = $"{sender}MD{i}" })))
        {
            var client = await FixSession.LogOnAsync(
                session with { IsBlocking = true, Log = _plan.Connection.Log }, cancel);
            _sessions.Add(new LoadSession(client, $"{run}{_sessions.Count + 1}-", _scores, _plan));
            _pacer.KeepAlive();
        }
    }

    private void Subscribe()
    {
        var symbols = (_recording?.Requests.Select(due => due.Request.Symbol) ?? _plan.Symbols).Distinct().ToList();
        foreach (var subscriber in _sessions.Skip(_plan.Sessions))
            subscriber.Subscribe(symbols);
        if (!_pacer.WaitFor(
            () => !_sessions.Any(session => session.IsAwaitingSnapshot), () => _scores.MarketData, _plan.Timeout))
            throw new ClientException(
                _scores.Failure ?? "The market data request got no snapshot; leave out --subscribers.");
    }

    private void AwaitStart(TextWriter progress)
    {
        if (_plan.StartAt is { } start)
        {
            var wait = start - DateTimeOffset.UtcNow;
            if (wait < TimeSpan.Zero)
                _notes.Add($"The sessions were ready {Figures.Time(-wait.TotalMicroseconds)} after --start-at.");
            else
                progress.WriteLine($"Logged on. Sending starts in {Figures.Time(wait.TotalMicroseconds)}.");
            _pacer.WaitFor(start);
        }

        _started = (DateTimeOffset.UtcNow, Clock.Now);
    }

    private void Send(TextWriter progress)
    {
        if (_plan.RampBound is { } bound)
        {
            Climb(bound, progress);
            return;
        }

        var hasOtherEnd = _plan.Orders is not null || _recording is not null;
        var length = _plan.Duration?.Nanos() ?? (hasOtherEnd ? Forever : LoadPlan.DefaultDuration.Nanos());
        var requests = _recording?.Requests.TakeWhile(request => !(request.Due >= length))
            ?? _flow.At(_plan.Rate, length);
        var warmUpTime = _plan.WarmUp?.Nanos() ?? Math.Min(Clock.Second, length / 10);
        var warmUpCount = _plan.WarmUp is null
            ? Math.Min(OrdersLeft, _recording?.Requests.Count ?? long.MaxValue) / 10
            : long.MaxValue;
        _measured.WasCutShort = !_pacer.Send(
            WithinOrders(requests),
            length + (IsFlatOut ? 0 : _plan.Timeout.Nanos()),
            due => due < warmUpTime && _scores.Sent < warmUpCount ? _warmUp : _measured);
        AwaitAnswers();
    }

    private void Climb(TimeSpan bound, TextWriter progress)
    {
        var length = _plan.RampStep.Nanos();
        var end = Clock.Now + (_plan.Duration?.Nanos() ?? Forever);
        var warmUp = Math.Min(_plan.WarmUp?.Nanos() ?? Math.Min(Clock.Second, length), end - Clock.Now);
        _pacer.Send(WithinOrders(_flow.At(_plan.Rate, warmUp)), warmUp + Clock.Second, _ => _warmUp);
        AwaitAnswers();
        while (_ramp.Next is { } rate && OrdersLeft >= rate * _plan.RampStep.TotalSeconds && Clock.Now + length <= end)
        {
            var stage = new Stage();
            stage.WasCutShort = !_pacer.Send(
                WithinOrders(_flow.At(rate, length)), length + bound.Nanos() + Clock.Second, _ => stage);
            _pacer.WaitFor(
                () => _scores.Read(() => stage.Answered == stage.Sent), () => _scores.Answered, _plan.Timeout);
            if (_pacer.MustStop)
                return;

            var step = _scores.Read(() => RampStep.Of(rate, stage, bound));
            _steps.Add(step);
            _ramp.Record(rate, step.Passed);
            _measured = step.Passed || _ramp.HighestPassed is null ? stage : _measured;
            progress.WriteLine($"Step at {rate:N0} a second: p99 {Figures.Time(step.P99Micros)}, {step.Verdict}");
        }

        if (!_ramp.HasFoundLimit)
            _notes.Add(
                "The ramp ended before any rate had failed; allow more --orders or --duration, or start at a higher "
                    + "--rate.");
    }

    private IEnumerable<DueRequest> WithinOrders(IEnumerable<DueRequest> requests)
    {
        using var source = requests.GetEnumerator();
        while (OrdersLeft > 0 && source.MoveNext())
            yield return source.Current;
    }

    private void AwaitAnswers() =>
        _pacer.WaitFor(() => _scores.Answered == _scores.Sent, () => _scores.Answered, _plan.Timeout);

    /// <summary>
    /// Waits for the acceptor's Logouts, so that the last fills are counted and the next run can log on at once.
    /// </summary>
    private void LogOut()
    {
        _sessions.ForEach(session => session.LogOut());
        SpinWait.SpinUntil(
            () => !_sessions.Any(session => session.IsOpen), TimeSpan.FromSeconds(_pacer.MustStop ? 1 : 5));
        _sessions.ForEach(session => session.Dispose());
    }

    private LoadResult Result(List<Sample> timeline, bool wasInterrupted)
    {
        var seconds = timeline[^1].Seconds;
        var wasReadingLate = seconds >= 1
            && _sessions.Any(session => session.ReadingTime > 0.9 * seconds * Clock.Second);
        var wasSendingLate = _plan.RampBound is null
            ? (IsFlatOut ? AcceptorKeptUp : _measured.WasInjectorLate && _measured.FellShort)
            : _steps.LastOrDefault(step => !step.Passed)?.InjectorWasLate == true;
        if (wasSendingLate || wasReadingLate)
        {
            _notes.Add(
                $"The injector was itself the bottleneck: it could not {(wasSendingLate ? "send" : "read")} fast "
                    + "enough, so these figures understate the acceptor. Give it a core of its own, or lower the "
                    + "rate.");
        }
        else if (_plan.RampBound is null && _measured.WasInjectorLate)
        {
            _notes.Add("The rate was held, but the injector's own lag is half of the p99 latency or more.");
        }

        if (_scores.Rejected > 0 && _scores.Rejected == _scores.Answered)
        {
            _notes.Add($"The first request was {_sessions[0].Writer.FirstRequest}; --field adds to it.");
            _notes.Add($"The first reject was {_scores.FirstReject}");
        }

        if (_recording?.Merged is { } merged)
            _notes.Add($"{merged}; --map or --keep-instruments keeps them apart.");
        if (_scores.Answered < _scores.Sent && _scores.Rejected > 0 && _recording is null && _plan.Mix.Replace > 0)
            _notes.Add(
                "If the acceptor rejects replaces, it may ignore the cancels that follow them; try --mix "
                    + "new=55,cancel=45.");
        if (_recording?.UnusedMappings is [_, ..] unused)
            _notes.Add(
                $"--map names {string.Join(", ", unused)}, which the file lacks; unmapped orders went to "
                    + $"{_plan.Symbols[0]}.");
        if (_measured.WasCutShort)
            _notes.Add("Sending fell so far behind that it was stopped with requests still due.");
        if (_measured.Sent == 0 && _scores.Sent > 0 && _plan.RampBound is null)
            _notes.Add("Every request was part of the warm-up, so nothing was measured; shorten --warmup.");

        var result = new LoadResult(_scores.Sent, _scores.Answered, _scores.Rejected)
        {
            Warning = _recording is null ? RejectAdvice.For(_plan.Mix, _scores) : null,
            Started = _started.Time,
            MeasuredFrom = _started.Time.AddTicks(
                Math.Max(0, _measured.FirstDue - _started.Nanos) / TimeSpan.NanosecondsPerTick),
            Seconds = seconds,
            Workload = Figures.Workload(_plan),
            WarmUp = _warmUp.Sent,
            Fills = _scores.Fills,
            MarketData = _scores.MarketData,
            Skipped = _recording?.Skipped ?? 0,
            SendRate = _measured.SendRate,
            AnswerRate = _measured.AnswerRate,
            InjectorWasBottleneck = wasSendingLate || wasReadingLate,
            HighestRate = _ramp.HighestPassed,
            Ramp = _steps,
            RejectReasons = _scores.Reasons.OrderByDescending(reason => reason.Value).ToDictionary(),
            FirstReject = _scores.FirstReject,
            FirstRejectReason = _scores.Reasons.Keys.FirstOrDefault(),
            Notes = _notes,
            Error = _scores.Failure ?? (wasInterrupted ? "The run was interrupted." : null),
            Timeline = timeline,
        }.With(_measured.Latency, _measured.Lag);
        string[] ramp = _plan.RampBound is null || _ramp.HighestPassed is not null ? []
            : _steps.Count > 0 ? ["No rate kept within the --ramp bound."]
            :
            [
                $"The ramp ended before its first step of {_plan.RampStep.TotalSeconds:0.###} s; shorten --step, or "
                    + "allow a longer run."
            ];
        return result with { Missed = [.. ramp, .. _plan.Thresholds.MissedBy(result)] };
    }
}
