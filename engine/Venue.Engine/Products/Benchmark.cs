namespace Venue.Engine.Products;

/// <summary>A price that is fixed once a day, and that TAS or TAMM trades are an offset from.</summary>
internal enum Benchmark : byte
{
    Settlement,
    Marker,
}
