using System.Text.RegularExpressions;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Hosting.Journals;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Storage;

namespace Venue.Tests.Support;

/// <summary>
/// A venue's core, journal and sessions on a given disk, with no thread or socket. Making one starts it.
/// </summary>
internal sealed class SimulatedVenue : ILogEventSink
{
    /// <summary>In the order of their trader numbers.</summary>
    public static readonly SessionSettings[] Sessions =
        [.. MarketFlow.Firms.Select(firm => new SessionSettings(new SessionKey(firm, FixVersion.Fix44), firm))];

    /// <summary>One product of each kind, since every start reads the catalogue.</summary>
    public static readonly ChangeCatalogue Catalogue = new(
        [
            new("small.toml", Regex.Replace(
                CatalogueReader.Embedded.Text,
                @"^\[product\.(?!(TEST|CT|MMW|USS|TMWO|ID|FID)[\].])[\s\S]*?(?=^\[|\z)|^#.*\n", "",
                RegexOptions.Multiline)),
        ],
        AlwaysOpen: false);

    private readonly Snapshotter _snapshots;

    public SimulatedVenue(IDisk disk, JournalOptions? options = null)
    {
        var log = new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();
        var (store, settings) = (new SnapshotStore(disk), new GatewaySettings { Sessions = Sessions });
        var journal = new FileJournal(disk, options ??= new(), log);
        var outputs = new GatewayOutputFactory(settings, log);
        Recovery = Recovery.Run(journal, store, outputs.For, log);
        Output = outputs.For(Core);
        _snapshots = new Snapshotter(Core, store, Recovery.Start, options, log);
        Output.Sessions.Start();
        if (AdoptRules.Latest is var rules && Exchange.Rules.Edition != Edition.Latest)
            Core.Execute(rules);
        Core.AdvanceTo(MarketFlow.Start);
        if (Exchange.Markets.All.Count == 0)
            Core.Execute(Catalogue);
        Core.Commit();
    }

    public Recovery Recovery { get; }

    public JournaledExchange Core => Recovery.Core;

    public Exchange Exchange => Core.Exchange;

    public GatewayOutput Output { get; }

    public List<string> Log { get; } = [];

    public static GatewayOutput OutputOf(JournaledExchange core) => new(core, new GatewaySettings(), Logger.None);

    /// <summary>Applies a step without committing it. False if it was an operator's command, and refused.</summary>
    public bool Apply(FlowStep step)
    {
        Core.AdvanceTo(Exchange.Now + step.Wait);
        if (step.Order is { } order)
            Core.Submit(step.Trader, order);
        try
        {
            if (step.Command is { } command)
                Core.Execute(command);
            return true;
        }
        catch (RefusedException)
        {
            return false;
        }
    }

    /// <summary>Commits so many orders, a batch each, which are cancelled at once and so leave only reports.</summary>
    public SimulatedVenue Trade(int orders, int trader = 0)
    {
        for (var i = 0; i < orders; i++)
        {
            Core.Submit(trader, new OrderRequest
            {
                ClOrdId = $"t{Exchange.Stamps.LastOrderId + 1}",
                Symbol = "TEST",
                Side = Side.Buy,
                Type = OrderType.Limit,
                Quantity = 1,
                Price = Price.From(1),
                TimeInForce = TimeInForce.ImmediateOrCancel,
            });
            Core.Commit();
        }

        return this;
    }

    public SimulatedVenue Snapshot()
    {
        _snapshots.Write()?.Invoke();
        return this;
    }

    /// <summary>Marks a snapshot of this moment, and gives the work of making it from a copy.</summary>
    public Action? BeginSnapshot() => _snapshots.Copy();

    /// <summary>The reports and event digests from a journal position on.</summary>
    public List<string> ToldSince(long position) =>
    [
        .. Core.Journal.Read(position).SelectMany(new RecordText().Lines)
            .Select(line => line.TrimStart().Split("  ", 2)[1])
            .Where(line => line.Split(' ')[0] is "report" or "digest"),
    ];

    public void Emit(LogEvent logEvent) => Log.Add(logEvent.RenderMessage().Replace("\"", ""));
}
