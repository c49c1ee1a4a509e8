using System.Text;
using Venue.Engine.Values;
using Venue.Runtime.Imports;

namespace Venue.Tests.Runtime.Imports;

internal sealed class PublishedListTests
{
    [TestCase(
        "Market:;XETR\nInstrument;ISIN;Mnemonic;Tick Size;Currency\nALPHA SE O.N.;DE000AAA0011;ALP;0.01;EUR",
        "ALP|ALPHA SE O.N.|0.01|1|EUR")]
    [TestCase("instrument_token,tradingsymbol,name,tick_size,lot_size\n1,AAA,Alpha,0.05,1", "AAA|Alpha|0.05|1|")]
    [TestCase(
        "market,symbol,quote_currency,minimum_price_variation,lot_size\nx,BBBUSD,USD,0.01,0.001",
        "BBBUSD||0.01|0.001|USD")]
    [TestCase(
        "id,base_currency,quote_currency,quote_increment,base_increment\nCCC-EUR,CCC,EUR,0.01,0.001",
        "CCC-EUR||0.01|0.001|EUR")]
    [TestCase("symbol,baseAsset,quoteAsset,tickSize,stepSize\nETHUSDT,ETH,USDT,0.01,0.1", "ETHUSDT||0.01|0.1|USDT")]
    [TestCase("pair,base,quote,tick\nUSD/JPY,USD,JPY,0.001", "USD/JPY||0.001|1|JPY")]
    [TestCase("symbol,quote,tick\nAAA,12.5,0.01", "AAA||0.01|1|")]
    [TestCase("id,instrument,tick\n17,VOD LN,0.01", "VOD LN||0.01|1|")]
    [TestCase("Symbol|Security Name|tick\nDDDD|Delta|0.01\nFile Creation Time: 0102202421:33||", "DDDD|Delta|0.01|1|")]
    [TestCase("ACT Symbol|ETF|tick\nDDDD|N|0.01\nFile Creation Time: 0102202421:33||0.01", "DDDD||0.01|1|")]
    [TestCase("symbol,tick\nAAA,0.01\nRecords: 1", "AAA||0.01|1|")]
    public void A_list_is_read_as_its_exchange_publishes_it(string csv, string expected) =>
        Assert.That(Read(csv), Is.EqualTo([expected]));

    [TestCase("Instrument,Code,Tick\nAlpha Motors,7203,0.5", "Either Instrument or Code could be the symbol")]
    [TestCase("id,name,tick\n1,Alpha,0.5", "holds only numbers")]
    [TestCase("symbol,tick\nAAA,0.01\nBBB", "The tick is missing")]
    public void A_list_that_leaves_doubt_is_refused(string csv, string advice) =>
        Assert.That(() => Read(csv), Throws.TypeOf<RefusedException>().With.Message.Contains(advice));

    private static List<string> Read(string csv) =>
    [
        .. InstrumentsImport.Read(Encoding.UTF8.GetBytes(csv), new ImportOptions()).Rows
            .Select(row => row.Item)
            .Select(each => $"{each.Symbol}|{each.Name}|{each.Tick}|{each.QuantityStep}|{each.Currency}")
    ];
}
