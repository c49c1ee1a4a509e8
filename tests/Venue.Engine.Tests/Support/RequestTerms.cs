using NodaTime;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Support;

/// <summary>Lets a test give a special term as it gives any other.</summary>
internal static class RequestTerms
{
    extension(ref OrderRequest request)
    {
        public Price? StopPrice
        {
            get => request.Special.Value.StopPrice;
            set => request.Special = new(request.Special.Value with { StopPrice = value });
        }

        public decimal MaxFloor
        {
            get => request.Special.Value.MaxFloor;
            set => request.Special = new(request.Special.Value with { MaxFloor = value });
        }

        public decimal MinQuantity
        {
            get => request.Special.Value.MinQuantity;
            set => request.Special = new(request.Special.Value with { MinQuantity = value });
        }

        public bool AllOrNone
        {
            get => request.Special.Value.AllOrNone;
            set => request.Special = new(request.Special.Value with { AllOrNone = value });
        }

        public bool? PostOnly
        {
            get => request.Special.Value.PostOnly;
            set => request.Special = new(request.Special.Value with { PostOnly = value });
        }

        public ShortSale ShortSale
        {
            get => request.Special.Value.ShortSale;
            set => request.Special = new(request.Special.Value with { ShortSale = value });
        }

        public Instant? ExpireTime
        {
            get => request.Special.Value.ExpireTime;
            set => request.Special = new(request.Special.Value with { ExpireTime = value });
        }

        public LocalDate? ExpireDate
        {
            get => request.Special.Value.ExpireDate;
            set => request.Special = new(request.Special.Value with { ExpireDate = value });
        }

        public string? SelfTradeId
        {
            get => request.Special.Value.SelfTradeId;
            set => request.Special = new(request.Special.Value with { SelfTradeId = value });
        }

        public SelfTradeRule SelfTradeRule
        {
            get => request.Special.Value.SelfTradeRule;
            set => request.Special = new(request.Special.Value with { SelfTradeRule = value });
        }
    }
}
