using CsCheck;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Values;

internal sealed class PriceTests
{
    private const long MostUnits = 100_000_000_000_000_000;

    private static readonly Gen<Price> AnyPrice = Gen.OneOf(
        Gen.Long[-MostUnits, MostUnits],
        Gen.Long[-1000, 1000],
        Gen.Long[-1000, 1000].Select(cents => cents * 1_000_000)).Select(units => new Price(units));

    [Test]
    public void A_price_is_written_as_its_shortest_exact_decimal() =>
        AnyPrice.Sample(price => price.ToString() == (price.Units / 100_000_000m).ToString("0.########"), iter: 5000);

    [Test]
    public void A_price_survives_the_trip_through_its_text() =>
        AnyPrice.Sample(price => Price.From(decimal.Parse(price.ToString())) == price, iter: 5000);

    [Test]
    public void Rounding_down_gives_the_nearest_tick_at_or_below_even_under_zero() =>
        Gen.Select(AnyPrice, Gen.Long[1, 500_000_000].Select(units => new Price(units))).Sample(
            (price, tick) =>
                price.FloorTo(tick) is var floor && floor.IsOn(tick) && floor <= price && price < floor + tick,
            iter: 5000);

    [Test]
    public void An_average_is_the_exact_one_rounded_half_away_from_zero() =>
        Gen.Select(AnyPrice, Gen.Int[1, 1_000_000], AnyPrice, Gen.Int[1, 4]).Sample(
            (first, many, second, few) =>
            {
                var exact = (((decimal)first.Units * many) + ((decimal)second.Units * few)) / (many + few);
                var average = Price.Average(first.Times(many) + second.Times(few), many + few);
                return average.Units == Math.Round(exact, MidpointRounding.AwayFromZero);
            },
            iter: 5000);

    [TestCase("0.000000001")]
    [TestCase("1000000000.01")]
    [TestCase("-79228162514264337593543950335")]
    public void A_number_that_cannot_be_held_exactly_is_no_price(string number) =>
        Assert.That(Price.TryFrom(decimal.Parse(number), out _), Is.False);

    [TestCase(100, 0.01, "100.00")]
    [TestCase(-0.5, 0.005, "-0.500")]
    [TestCase(100.255, 0.01, "100.255")]
    [TestCase(3000, 1, "3000")]
    public void Traders_see_at_least_the_decimals_of_the_tick(decimal price, decimal tick, string text) =>
        Assert.That(Price.From(price).ToString(Price.From(tick)), Is.EqualTo(text));
}
