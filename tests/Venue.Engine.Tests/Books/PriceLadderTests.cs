using CsCheck;
using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Books;

internal sealed class PriceLadderTests
{
    [Test]
    public void A_ladder_holds_its_levels_best_first_whatever_comes_and_goes([Values] bool highestFirst) =>
        Gen.Int[-400, 400].Array[0, 1500].Sample(
            prices =>
            {
                var (ladder, levels) = (new PriceLadder(highestFirst), new SortedDictionary<int, PriceLevel>());
                foreach (var units in prices)
                    Toggle(units);
                Assert.That(Walk(ladder), Is.EqualTo(highestFirst ? levels.Values.Reverse() : levels.Values));

                // Emptying it and filling it again makes it reuse its runs and levels.
                foreach (var units in levels.Keys.ToList().Concat(prices.Distinct()))
                    Toggle(units);
                Assert.That(Walk(ladder), Is.EqualTo(highestFirst ? levels.Values.Reverse() : levels.Values));

                void Toggle(int units)
                {
                    var level = ladder.LevelAt(new Price(units));
                    Assert.That(level.Price.Units == units && level == levels.GetValueOrDefault(units, level));
                    if (levels.Remove(units))
                        ladder.Remove(level);
                    else
                        levels.Add(units, level);
                    Assert.That(ladder.Best == (highestFirst ? levels.LastOrDefault() : levels.FirstOrDefault()).Value);
                }
            },
            iter: 30,
            threads: 1);

    private static List<PriceLevel> Walk(PriceLadder ladder)
    {
        var levels = new List<PriceLevel>();
        foreach (var level in ladder)
            levels.Add(level);
        return levels;
    }
}
