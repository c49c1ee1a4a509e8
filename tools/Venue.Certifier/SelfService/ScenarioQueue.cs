using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;

namespace Venue.Certifier.SelfService;

/// <summary>
/// A candidate's time on one private venue. It plays the scenarios asked for, and idles between them.
/// </summary>
internal sealed class ScenarioQueue : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly List<Scenario> _waiting = [];
    private readonly Task _playing;
    private readonly Action<string> _note;
    private TaskCompletionSource _interrupted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Scenario? _running;
    private bool _isOver;

    public ScenarioQueue(
        Certification certification, Action<ScenarioResult> record, Action<string> note, Action<Exception> fail)
    {
        _note = note;
        Certification = certification;
        _playing = Task.Run(async () =>
        {
            try
            {
                await PlayAsync(record);
            }
            catch (Exception error)
            {
                fail(error);
            }
        });
    }

    public Certification Certification { get; }

    /// <summary>"running", "waiting", or null for any other scenario.</summary>
    public string? StateOf(Scenario scenario)
    {
        lock (_gate)
            return _running?.Id == scenario.Id ? "running"
                : _waiting.Exists(each => each.Id == scenario.Id) ? "waiting"
                : null;
    }

    /// <summary>
    /// Stops what is running, which is then not graded, and plays these in order until one is missed.
    /// </summary>
    public void Play(IEnumerable<Scenario> scenarios)
    {
        lock (_gate)
        {
            _waiting.Clear();
            _waiting.AddRange(scenarios);
            Interrupt();
        }
    }

    public void Drop(Scenario scenario)
    {
        lock (_gate)
        {
            _waiting.RemoveAll(each => each.Id == scenario.Id);
            if (_running?.Id == scenario.Id)
                Interrupt();
        }
    }

    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            _isOver = true;
            Interrupt();
        }

        await _playing;
        await Certification.DisposeAsync();
    }

    /// <summary>The scenario shows as running until its attempt is recorded.</summary>
    private void Interrupt() => _interrupted.TrySetResult();

    private async Task PlayAsync(Action<ScenarioResult> record)
    {
        while (true)
        {
            Scenario? scenario;
            lock (_gate)
            {
                if (_isOver)
                    return;

                _interrupted = new(TaskCreationOptions.RunContinuationsAsynchronously);
                _running = scenario = _waiting.FirstOrDefault();
                _waiting.RemoveAll(each => each.Id == scenario!.Id);
            }

            using var stop = new CancellationTokenSource();
            var turn = TakeTurnAsync(scenario, stop.Token);
            await Task.WhenAny(turn, _interrupted.Task);
            await stop.CancelAsync();
            if (await turn is { } result)
                record(result);
        }
    }

    /// <summary>What the client sends next is meant for the scenario that it missed, or nobody is there.</summary>
    private void EndRunAt(Scenario missed)
    {
        lock (_gate)
        {
            if (_interrupted.Task.IsCompleted || _waiting.Count == 0)
                return;

            _note(
                $"The run stopped at {missed.Id}, with {_waiting.Count} still to come. Retry or skip it, and run the "
                    + "rest.");
            _waiting.Clear();
        }
    }

    private async Task<ScenarioResult?> TakeTurnAsync(Scenario? scenario, CancellationToken stop)
    {
        await Task.Yield();
        try
        {
            if (scenario is null)
            {
                await Certification.IdleAsync(stop);
                return null;
            }

            var result = (await Certification.RunAsync([scenario], stop)).Scenarios[0];
            if (result.Outcome is Outcome.Failed or Outcome.NotAttempted)
                EndRunAt(scenario);
            return result;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }
}
