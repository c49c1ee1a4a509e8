using System.Text;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Runtime.Imports;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Tests.Runtime.Imports;

internal sealed class FileFormTests
{
    private static readonly Catalogue Catalogue = new TestMarket().Exchange.Markets.Catalogue;

    [TestCase("series,date,value\nM1WO,2026-03-13,14000.25")]
    [TestCase("Index closes\r\n\r\nSERIES,Date,VALUE\r\n\r\n m1wo , 2026-03-13 ,14000.25\r\n,,\r\n")]
    [TestCase("Datum;M1WO\r13.03.2026;14.000,25")]
    [TestCase("date\tM1WO\n13-Mar-26\t14 000,25")]
    [TestCase("date,M1WO\n\"March 13, 2026\",\"14,000.25\"")]
    [TestCase("date,M1WO\n3/13/2026 0:00,1.400025E4")]
    [TestCase("date,M1WO\n20260313,14'000.25")]
    [TestCase("date,M1WO\n46094,14000.25")]
    public void A_file_reads_the_same_however_it_was_typed(string csv) =>
        Assert.That(Read(csv), Is.EqualTo(["M1WO 2026-03-13 14000.25"]));

    [Test]
    public void A_file_reads_the_same_in_each_Unicode_encoding(
        [Values("utf-8", "utf-16", "utf-16BE")] string name, [Values("", "\uFEFF")] string mark)
    {
        var file = Encoding.GetEncoding(name).GetBytes($"{mark}date,SOFR\r\n2026-03-11,3.65\r\n");

        Assert.That(Read(file), Is.EqualTo(["SOFR 2026-03-11 3.65"]));
    }

    [Test]
    public void A_Western_code_page_is_read_and_any_other_is_refused_rather_than_garbled()
    {
        const string Start = "firm,account,symbol,quantity\nACME,";
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes($"{Start}Счёт,IDH26,1");
        byte[] mixed = [.. Encoding.Latin1.GetBytes($"{Start}é"), .. Encoding.UTF8.GetBytes("tü,IDH26,1")];
        var market = new TestMarket().Import(ImportKind.Positions, Encoding.Latin1.GetBytes($"{Start}Größe,IDH26,1"));

        Assert.That(market.Holdings("IDH26"), Does.Contain("ACME Größe 1"));
        Assert.That(RefusalOf(() => market.Import(ImportKind.Positions, cyrillic)), Does.Match("^Line 2: .*UTF-8"));
        Assert.That(RefusalOf(() => market.Import(ImportKind.Positions, mixed)), Does.Match("^Line 2: .*UTF-8"));
    }

    [Test]
    public void The_layouts_of_FRED_and_the_New_York_Fed_both_load()
    {
        const string NewYorkFed = "Effective Date,Rate Type,Rate (%),Volume ($Billions),SOFR Index\n"
            + "02/03/2026,SOFR,3.5,3000,\n02/03/2026,EFFR,3.4,90,\n01/30/2026,SOFR,3.25,3100,";

        Assert.That(
            Read("observation_date,SOFR\n2026-01-16,3.5\n2026-01-19,"),
            Is.EqualTo(["SOFR 2026-01-16 3.5", "SOFR 2026-01-19"]));
        Assert.That(Read(NewYorkFed), Is.EqualTo(["SOFR 2026-02-03 3.5", "SOFR 2026-01-30 3.25"]));
    }

    [Test]
    public void A_blank_rate_beside_a_close_is_still_to_come_and_only_a_blank_row_says_that_there_was_none() =>
        Assert.That(
            Read("date,SOFR,M1WO\n2026-03-11,,\n2026-03-12,,14000"),
            Is.EqualTo(["SOFR 2026-03-11", "M1WO 2026-03-12 14000"]));

    [Test]
    public void An_ambiguous_date_is_never_guessed()
    {
        const string Csv = "date,SOFR\n03/04/2026,3.65";

        Assert.That(
            RefusalOf(() => Read(Csv)),
            Does.StartWith("Line 2: '03/04/2026' could be 3 April or 4 March; say which with --dates"));
        Assert.That(Read(Csv, new(DateOrder.MonthFirst)), Is.EqualTo(["SOFR 2026-03-04 3.65"]));
        Assert.That(Read($"{Csv}\n13/04/2026,3.5")[0], Is.EqualTo("SOFR 2026-04-03 3.65"));
    }

    [Test]
    public void An_ambiguous_number_is_never_guessed()
    {
        const string Csv = "date;M1WO\n2026-03-11;14.125";

        Assert.That(
            RefusalOf(() => Read(Csv)),
            Does.StartWith("Line 2: '14.125' could be 14.125 or 14125; say which with --decimal"));
        Assert.That(Read(Csv, new(Decimal: DecimalMark.Comma)), Is.EqualTo(["M1WO 2026-03-11 14125"]));
    }

    [Test]
    public void A_file_that_names_no_series_needs_the_flag()
    {
        const string Csv = "Date,Open,Close\n2026-03-11,13990,14000";

        Assert.That(RefusalOf(() => Read(Csv)), Does.Contain("--series"));
        Assert.That(Read(Csv, new(Series: "m1wo")), Is.EqualTo(["M1WO 2026-03-11 14000"]));
    }

    private static List<string> Read(string csv, ImportOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(csv), options);

    private static List<string> Read(byte[] file, ImportOptions? options = null) =>
    [
        .. FixingsImport.Read(file, options ?? new(), Catalogue).Rows
            .Select(row => $"{row.Item.Series} {row.Item.Date:uuuu-MM-dd} {row.Item.Value:G29}".Trim()),
    ];
}
