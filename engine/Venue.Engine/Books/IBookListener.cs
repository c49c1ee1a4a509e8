namespace Venue.Engine.Books;

/// <summary>What the public may see of a book. Arguments are valid only during the call.</summary>
internal interface IBookListener
{
    void OnDepth(Book book, in DepthChange change);

    void OnTrade(Book book, in TradePrint trade);

    /// <summary>The book's statistics, or the settlement figures of its contract, changed without a trade.</summary>
    void OnStatistics(Book book);

    void OnPhase(Book book);

    /// <summary>The book's indicative price was published, or withdrawn if it is now null.</summary>
    void OnIndicative(Book book);
}
