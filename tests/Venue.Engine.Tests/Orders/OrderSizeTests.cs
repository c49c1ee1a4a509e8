using System.Runtime.CompilerServices;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Orders;

internal sealed class OrderSizeTests
{
    [Test]
    public void An_orders_state_fills_one_cache_line_and_holds_no_references() => Assert.That(
        (Unsafe.SizeOf<OrderState>(), RuntimeHelpers.IsReferenceOrContainsReferences<OrderState>()),
        Is.EqualTo((Prefetch.CacheLine, false)));

    [Test]
    public void A_request_fits_two_cache_lines() =>
        Assert.That(Unsafe.SizeOf<OrderRequest>(), Is.LessThanOrEqualTo(2 * Prefetch.CacheLine));
}
