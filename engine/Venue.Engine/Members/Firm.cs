namespace Venue.Engine;

internal sealed class Firm(string name)
{
    public string Name { get; } = name;

    public int OpenOrders { get; set; }
}
