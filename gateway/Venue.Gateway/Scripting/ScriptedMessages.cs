using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Gateway.Outbound;
using Venue.Gateway.Reports;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;

namespace Venue.Gateway.Scripting;

/// <summary>Does to a session what a script's steps say. It runs on the ring's thread.</summary>
internal sealed class ScriptedMessages(JournaledExchange core, MessageSender sender, SessionManager sessions)
    : IReportEditor
{
    /// <summary>The fields of the step in play, so that its report and the copies have the same identifiers.</summary>
    private (StepInPlay Play, List<StepField> Fields)? _filled;

    /// <summary>Sends the operator's message, or keeps it for a client that is logged out.</summary>
    /// <exception cref="RefusedException">The message cannot be read.</exception>
    public void SendByHand(SessionState state, string text)
    {
        var names = sessions.Directory.Find(state.Key)?.Dialect.NamesFor(state.Key.Version)
            ?? FixNames.For(state.Key.Version);
        PlayByHand(state, RuleReader.Sending(text, names));
    }

    public void PlayByHand(SessionState state, Step step)
    {
        var rule = new Rule(default, [], [step]) { Name = "the operator" };
        core.Execute(new AnswerMessage(state.Trader, Type: null, Fields: null, Symbol: null, rule));
    }

    public void Play(StepInPlay play)
    {
        if (sender.Of(play.Subject.Trader.Id) is not { } state)
            return;

        if (play.Step.Message is { Type: { } type })
            Send(state, type, play);
        else if (play.Step.Kind == StepKind.Logout)
            state.Connection?.LogoutRequest.TrySetResult(play.Step.Wording ?? "Logged out by a rule.");
        else if (state.Connection is { } connection)
            sessions.Cut(connection);
    }

    public ReadOnlySpan<byte> Edit(SessionState to, Trader owner, long orderId, string type, ReadOnlySpan<byte> report)
    {
        if (core.Exchange.Scripts.Reporting is not { Subject: var subject } play
            || subject.Trader != owner
            || (orderId != 0 && orderId != IdOf(subject.Order)))
            return report;

        var version = to.Key.Version;
        if (!ReferenceEquals(_filled?.Play, play))
            _filled = (play, new StepValues(core.Exchange, play, version).Fields());
        var dialect = sessions.Directory.Find(to.Key)?.Dialect;
        var layout = (dialect?.DictionaryFor(version) ?? FixDictionaries.For(version)).GetMapForMessage(type);
        return FieldEdits.Apply(report, _filled!.Value.Fields, layout, dialect?.Dictionary?.DataTags).Written;
    }

    /// <summary>To be called between commands.</summary>
    public void RepeatIfDue()
    {
        var due = core.Exchange.Scripts.AtRepeat;
        if (due.Count == 0)
            return;

        var traders = due.Select(run => run.Subject.Trader.Id).Distinct();
        core.Execute(new RepeatScripts([.. traders.Where(trader => sender.Of(trader)?.Connection is null)]));
    }

    /// <summary>A step that comes before its order exists is for the newest.</summary>
    private long IdOf(OrderSlot order) =>
        order.IsNone ? core.Exchange.Stamps.LastOrderId : core.Exchange.Orders[order].Id;

    private void Send(SessionState state, string type, StepInPlay play)
    {
        var version = state.Key.Version;
        var fields = new StepValues(core.Exchange, play, version).Fields();
        var echo = new FixWriter();
        if (play.Step.Kind == StepKind.Answer)
            RequestEcho.AddAllowed(
                echo, play.Subject.Request, version, type, tag => fields.Exists(own => own.Key == tag));
        sender.SendAsWritten(state, type, FieldEdits.Apply(echo.Written, fields, layout: null).Written);
    }
}
