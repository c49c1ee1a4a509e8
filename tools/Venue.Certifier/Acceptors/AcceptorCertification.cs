using System.Diagnostics;
using Venue.Certifier.Acceptors.Cases;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors;

/// <summary>Plays test cases against someone's acceptor, one after another, and says how each went.</summary>
internal sealed class AcceptorCertification(AcceptorSettings settings, TextWriter output)
{
    private readonly List<FixMessage> _reports = [];

    /// <summary>Why the remaining cases are not tried.</summary>
    private string? _obstacle;

    public AcceptorResult Run(IReadOnlyList<AcceptorCase> cases, CancellationToken stop)
    {
        var client = settings.Client;
        var began = DateTime.UtcNow;
        var acceptor = $"{client.Target} at {client.Host}:{client.Port} ({client.Version.Name()})";
        Say($"This will send orders and faulty messages to {acceptor} as {client.Sender}, "
            + "and reset that session's sequence numbers.");
        Say($"The orders are for {settings.Quantity} to {3 * settings.Quantity} {settings.Symbol} at {settings.Price}, "
            + "and may trade. Those that are left will be cancelled.");
        CheckLogon(stop);

        List<CaseResult> results = [];
        foreach (var each in cases)
        {
            var result = _obstacle is null ? Play(each, stop) : new CaseResult(each, Outcome.NotAttempted, _obstacle);
            results.Add(result);
            if (result.Transcript.Count > 0 || _obstacle is null)
                Tell(result, results.Count, cases.Count);
            if (result.Outcome == Outcome.NotAttempted && _obstacle is null)
                CheckLogon(stop);
        }

        if (_obstacle is not null)
            Say(_obstacle);
        return new AcceptorResult(acceptor, began, results);
    }

    /// <summary>Without this, an acceptor that lets nobody in would pass the cases that expect a refusal.</summary>
    private void CheckLogon(CancellationToken stop)
    {
        var result = Play(AcceptorCase.InSession("", "", _ => { }), stop);
        if (result.Outcome != Outcome.Passed)
            _obstacle = result.Reason;
    }

    private CaseResult Play(AcceptorCase each, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var run = new CaseRun(settings, _reports, stop);
        CaseResult result;
        List<SentOrder> left;
        try
        {
            result = Judge(each, run, stop);
        }
        finally
        {
            left = run.Finish();
        }

        _reports.AddRange(run.Ledger.Messages);
        return result with
        {
            Transcript = run.Transcript,
            OrdersLeft = left.ConvertAll(order => order.ClOrdId),
            Time = clock.Elapsed,
        };
    }

    private static CaseResult Judge(AcceptorCase each, CaseRun run, CancellationToken stop)
    {
        try
        {
            stop.ThrowIfCancellationRequested();
            each.Play(run);
            return new CaseResult(each, Outcome.Passed, run.Note);
        }
        catch (CaseException error) when (error.Outcome == Outcome.Failed && !each.IsMandatory)
        {
            return new CaseResult(each, Outcome.NotApplicable, $"This optional case is not met. {error.Message}");
        }
        catch (CaseException error)
        {
            return new CaseResult(each, error.Outcome, error.Message);
        }
        catch (OperationCanceledException)
        {
            return new CaseResult(each, Outcome.NotAttempted, "The run was stopped.");
        }
    }

    private void Tell(CaseResult result, int number, int count)
    {
        Say($"[{number}/{count}] {result.Case.Suite}/{result.Case.Name}");
        Say($"  {result.Outcome.Words().ToUpperInvariant()}{(result.Reason.Length > 0 ? ": " : "")}{result.Reason}");
    }

    private void Say(string line) => output.WriteLine(FixText.Printable(line));
}
