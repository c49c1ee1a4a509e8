namespace Venue.Engine.Members;

/// <summary>A ClOrdID with its hash, which the thread that read it has worked out.</summary>
internal readonly record struct HashedId(string Text, int Hash)
{
    public static implicit operator HashedId(string text) => new(text, HashOf(text));

    /// <summary>Never 0. Seeded anew in each process, so that a client cannot choose ids that collide.</summary>
    public static int HashOf(ReadOnlySpan<char> text)
    {
        var hash = string.GetHashCode(text);
        return hash == 0 ? 1 : hash;
    }
}
