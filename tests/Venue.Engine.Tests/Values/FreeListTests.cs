using Venue.Engine.Values;

namespace Venue.Engine.Tests.Values;

internal sealed class FreeListTests
{
    [Test]
    public void Each_place_comes_back_once_and_the_lowest_first()
    {
        var free = new FreeList();
        foreach (var place in (int[])[700, 64, 63, 5])
            free.Add(place);
        Assert.That(Take(free, 3), Is.EqualTo([5, 63, 64]));

        free.Add(0);

        Assert.That(Take(free, 3), Is.EqualTo([0, 700, -1]));
    }

    private static int[] Take(FreeList free, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => free.TryTake(out var place) ? place : -1)];
}
