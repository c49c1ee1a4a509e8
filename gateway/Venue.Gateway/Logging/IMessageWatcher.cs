namespace Venue.Gateway.Logging;

/// <summary>Sees the messages of the sessions that are let in, secrets included. It must not block or throw.</summary>
internal interface IMessageWatcher
{
    /// <summary>
    /// Called on the ring's thread as the message's turn comes, so any later call to the ring finds it done.
    /// </summary>
    void OnReceived(string compId, ReadOnlySpan<byte> message);

    /// <summary>One or more whole messages, as they go to the socket.</summary>
    void OnSent(string compId, ReadOnlySpan<byte> messages);
}
