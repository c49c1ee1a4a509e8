using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Products;

namespace Venue.Runtime.Catalogues;

/// <summary>Carries a catalogue's own text through the journal, so that a replay uses the rules of its day.</summary>
internal sealed record ChangeCatalogue(IReadOnlyList<CatalogueSource> Sources, bool AlwaysOpen) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) => exchange.Configure(CatalogueReader.Read(Sources), AlwaysOpen);

    public bool IsInForce(Exchange exchange) =>
        exchange.Markets.AlwaysOpen == AlwaysOpen && exchange.Markets.Catalogue.Sources.SequenceEqual(Sources);
}
