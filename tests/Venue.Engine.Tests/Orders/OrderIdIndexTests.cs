using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Orders;

internal sealed class OrderIdIndexTests
{
    [Test]
    public void It_agrees_with_a_dictionary_as_whole_pages_come_and_go([Seeds(2)] int seed)
    {
        var (random, index, slots) = (new Random(seed), new OrderIdIndex(), new Dictionary<long, OrderSlot>());
        for (long id = 1; id <= 5000; id++)
        {
            index.Add(id, slots[id] = new OrderSlot(random.Next(1000)));
            foreach (var ended in slots.Keys.Where(_ => id % 700 == 0 && random.Chance(99)).ToList())
            {
                slots.Remove(ended);
                index.Remove(ended);
            }
        }

        long[] asked = [long.MinValue, long.MaxValue, .. Enumerable.Range(-200, 5400)];
        Assert.That(
            asked.Select(id => index[id]), Is.EqualTo(asked.Select(id => slots.GetValueOrDefault(id, OrderSlot.None))));
    }
}
