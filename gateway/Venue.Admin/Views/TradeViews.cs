namespace Venue.Admin.Views;

internal sealed record TradeView(
    long Id, DateTimeOffset? Time, DateOnly TradeDate, string Symbol, string Kind, decimal Quantity, decimal Price,
    string Buyer, string BuyerAccount, string Seller, string SellerAccount,
    string Status, decimal? ClearingPrice, decimal? BackClearingPrice, string? WaitingFor,
    DateOnly ClearingDate, string? SubAccount);

/// <summary><c>next</c> is the <c>before</c> that gives the next page, or null on the last.</summary>
internal sealed record TradePageView(List<TradeView> Trades, long? Next);
