using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.SelfService;

/// <summary>What every candidate is taken through and on what terms, and where the operator is told of it.</summary>
internal sealed record CertificationPlan(
    IReadOnlyList<Scenario> Scenarios, CertificationSettings Settings, Action<string> Log);

/// <summary>The candidates: each firm of the configuration, and those that the operator has added.</summary>
internal sealed class CandidateList : IAsyncDisposable
{
    private const string DropCopySuffix = "-DC";

    private readonly CertificationPlan _plan;
    private readonly ResultStore _store;
    private readonly SessionDirectory _directory;
    private readonly Admission _admission;
    private readonly List<Enrolment> _enrolments;
    private volatile ImmutableList<Candidate> _all = [];

    public CandidateList(CertificationPlan plan, ResultStore store)
    {
        _plan = plan;
        _store = store;
        _enrolments = store.ReadEnrolments();
        var gateway = plan.Settings.Venue.Gateway with { RequiresPasswords = plan.Settings.Venue.RequiresPasswords };
        _directory = new SessionDirectory(gateway);
        _admission = new Admission(gateway, _directory);
        foreach (var firm in gateway.Sessions.GroupBy(session => session.Firm))
        {
            var trading = firm.Where(session => session.Role == SessionRole.Trading).ToList();
            var copies = firm.Where(session => session.Role == SessionRole.DropCopy).ToList();
            if (trading.Count != 1
                || copies.Count > 1
                || copies.Exists(copy => copy.Key.CompId == trading[0].Key.CompId))
            {
                throw new RefusedException(
                    "A candidate is a firm with one trading session, and at most one drop copy with a different "
                        + $"comp_id; change {firm.Key}.");
            }

            _all = _all.Add(new Candidate(trading[0], copies.SingleOrDefault(), plan, store));
        }

        // A session that has since been put in the configuration goes by that.
        foreach (var enrolment in _enrolments.Where(enrolment => !IsTaken(enrolment.CompId)))
            Enrol(enrolment);
    }

    public IReadOnlyList<Candidate> All => _all;

    public Candidate Find(string id) =>
        _all.Find(candidate => candidate.Id == id)
        ?? throw new RefusedException("There is no such candidate.", Refusal.NotFound);

    public Candidate Holding(string token) => _all.Find(candidate =>
            CryptographicOperations.FixedTimeEquals(
                Encoding.UTF8.GetBytes(candidate.Token), Encoding.UTF8.GetBytes(token)))
        ?? throw new RefusedException("This link is not valid; ask the operator for yours.", Refusal.Forbidden);

    public bool IsConfigured(Candidate candidate) => _directory.IsConfigured(candidate.Trading.Key);

    /// <summary>Adds a trading session and a drop copy, which share the password.</summary>
    public Candidate Add(string compId, FixVersion version, string password)
    {
        if (!SessionKey.IsValidCompId(compId) || !SessionKey.IsValidCompId(compId + DropCopySuffix) || compId[0] == '(')
        {
            throw new RefusedException(
                $"A SenderCompID has 1 to {Limits.IdentifierLength - DropCopySuffix.Length} printable ASCII "
                    + "characters, and does not start with a bracket.");
        }

        var enrolment = new Enrolment(compId, version, Credential.Of(password).Encoded!);
        lock (_enrolments)
        {
            if (IsTaken(compId))
                throw new RefusedException(
                    $"{compId} or {compId}{DropCopySuffix} is taken; choose another.", Refusal.Conflict);

            _store.Write([.. _enrolments.Where(other => other.CompId != compId), enrolment]);
            _enrolments.RemoveAll(other => other.CompId == compId);
            _enrolments.Add(enrolment);
            return Enrol(enrolment);
        }
    }

    /// <summary>Ends the candidate's sessions and link. Its results stay, and come back if it is added again.</summary>
    public async Task RemoveAsync(Candidate candidate)
    {
        if (IsConfigured(candidate))
            throw new RefusedException(
                $"{candidate.Trading.Key} is in the configuration; remove it there.", Refusal.Conflict);

        lock (_enrolments)
        {
            candidate.RenewLink();
            _store.Write([.. _enrolments.Where(other => other.CompId != candidate.Trading.Key.CompId)]);
            _enrolments.RemoveAll(other => other.CompId == candidate.Trading.Key.CompId);
            _all = _all.Remove(candidate);
            foreach (var session in candidate.Sessions)
                _directory.SetAdded(session.Key, null);
        }

        await candidate.DisposeAsync();
    }

    /// <summary>Takes a connection to the venue of the candidate whose Logon it brings.</summary>
    public async Task ServeAsync(IncomingConnection caller, CancellationToken closing)
    {
        var refusal = await _admission.CheckAsync(caller, closing);
        var named = _all.FindAll(candidate =>
            candidate.Sessions.Any(session => session.Key.CompId == caller.Logon.CompId));
        if (refusal is not null)
        {
            foreach (var candidate in named.Count > 0 ? named : Resembling(caller.Logon.CompId))
                candidate.Feed.Note($"A Logon as {caller.Logon.CompId} was refused. {refusal}");
            return;
        }

        var key = new SessionKey(caller.Logon.CompId, caller.Logon.Version.GetValueOrDefault());
        var owner = Owner(key)
            ?? (key.Version == FixVersion.Fix50Sp2 ? Owner(key with { Version = FixVersion.Fix50 }) : null);
        try
        {
            await (owner?.CarryAsync(caller)
                ?? _admission.RefuseAsync(caller, "Logon refused: check SenderCompID, FIX version and password."));
        }
        catch (RefusedException)
        {
            await _admission.RefuseAsync(caller, "The venue could not start; tell the operator.");
        }

        Candidate? Owner(SessionKey of) =>
            named.Find(candidate => candidate.Sessions.Any(session => session.Key == of));
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(_all.Select(candidate => candidate.DisposeAsync().AsTask()));

    private ImmutableList<Candidate> Resembling(string compId) => _all.FindAll(candidate => candidate.Sessions
        .Any(session => session.Key.CompId.Trim().Equals(compId.Trim(), StringComparison.OrdinalIgnoreCase)));

    private bool IsTaken(string compId) => _all.SelectMany(candidate => candidate.Sessions)
        .Any(session => session.Key.CompId == compId || session.Key.CompId == compId + DropCopySuffix);

    private Candidate Enrol(Enrolment enrolment)
    {
        var trading = _plan.Settings.Venue.Gateway.SessionDefaults.For(
            new SessionKey(enrolment.CompId, enrolment.Version)) with
        {
            Password = Credential.Parse(enrolment.PasswordHash)
                ?? throw new RefusedException(
                    $"The stored password of {enrolment.CompId} is damaged; restore candidates.json."),
        };
        var dropCopy = trading with
        {
            Key = trading.Key with { CompId = enrolment.CompId + DropCopySuffix },
            Role = SessionRole.DropCopy
        };
        var candidate = new Candidate(trading, dropCopy, _plan, _store);
        _directory.SetAdded(trading.Key, trading);
        _directory.SetAdded(dropCopy.Key, dropCopy);
        _all = _all.Add(candidate);
        return candidate;
    }
}
