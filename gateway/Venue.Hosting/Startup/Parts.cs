namespace Venue.Hosting.Startup;

/// <summary>Things that were started in order, and stop in reverse.</summary>
internal sealed class Parts : IAsyncDisposable
{
    private readonly Stack<object> _parts = new();

    public T Own<T>(T part)
        where T : class
    {
        _parts.Push(part);
        return part;
    }

    public T? Find<T>() => _parts.OfType<T>().SingleOrDefault();

    public async ValueTask DisposeAsync()
    {
        while (_parts.TryPop(out var part))
        {
            if (part is IAsyncDisposable asynchronous)
                await asynchronous.DisposeAsync();
            else
                ((IDisposable)part).Dispose();
        }
    }
}
