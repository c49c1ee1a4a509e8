using QuickFix.DataDictionary;
using Venue.Certifier.Acceptors;
using Venue.Certifier.Acceptors.Probing;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Commands;

/// <summary>
/// <c>venue certify --acceptor</c>. It stands in for the other <c>certify</c>, whose flags of the same names mean
/// other things.
/// </summary>
internal sealed class CertifyAcceptorCommand(Command command)
{
    public const string Flag = "--acceptor";

    private const string DefaultSymbol = "TEST";
    private const string DefaultPrice = "100";

    private readonly ConnectionOptions _connection = new(command, "CERTIFY");
    private readonly Option<string[]> _suites =
        command.Flag<string[]>("--suite", "Run these suites: session or orders. Default: both.", "A,B");
    private readonly Option<string[]> _ids = command.Flag<string[]>(
        "--scenario", "Run these cases, such as 2b,14a,cancel, in addition to any --suite.", "A,B");
    private readonly Option<bool> _list = command.Flag<bool>("--list", "Print the chosen cases, and exit.");
    private readonly Option<string> _symbol =
        command.Flag<string>("--symbol", "The instrument of the test orders.", "SYMBOL").Default(DefaultSymbol);
    private readonly Option<string?> _price = command.Flag<string?>(
        "--price",
        $"A price at which a buy order rests as the best bid. Default: {DefaultPrice} for {DefaultSymbol}; any other "
        + "symbol needs a price.",
        "PRICE");
    private readonly Option<string> _quantity = command.Flag<string>(
        "--quantity", "The quantity of the smallest order. The largest is three times this.", "LOTS").Default("1");
    private readonly Option<string?> _dictionary = command.Flag<string?>(
        "--dictionary",
        "The acceptor's QuickFIX dictionary, which is needed if its reports have custom tags. Default: the FIX "
        + "version's.",
        "FILE");
    private readonly Option<int> _timeout =
        command.Flag<int>("--timeout", "The time that the acceptor has for each answer.", "SECONDS").Default(10);
    private readonly Option<string> _html =
        command.Flag<string>("--html", "The HTML report to write or overwrite.", "FILE").Default("certification.html");
    private readonly Option<string> _junit = command.Flag<string>(
        "--junit", "The JUnit XML report to write or overwrite.", "FILE").Default("certification.xml");

    public static Command Create()
    {
        var command = new Command(
            "certify",
            "Log on to a FIX acceptor, send it orders and faulty messages, and grade its answers. This resets the "
            + "session's sequence numbers, so use it only on a test system.");
        command.Flag<bool>(Flag, "Certify an acceptor.");
        command.SetAction(new CertifyAcceptorCommand(command).RunAsync);
        return command;
    }

    private static DataDictionary Dictionary(string path)
    {
        try
        {
            return new DataDictionary(path);
        }
        catch (Exception error) when (error is not (IOException or UnauthorizedAccessException))
        {
            throw new RefusedException($"{path} is not a QuickFIX dictionary: {error.Message}");
        }
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken stop)
    {
        var cases = AcceptorSuites.Choose(
            CertifyCommand.Names(given.GetValue(_suites)), CertifyCommand.Names(given.GetValue(_ids)));
        if (given.GetValue(_list))
        {
            cases.ForEach(each => Console.WriteLine($"{each.Suite}/{each.Name}"));
            return 0;
        }

        var certification = new AcceptorCertification(Settings(given), Console.Out);
        var htmlPath = given.GetRequiredValue(_html);
        var junitPath = given.GetRequiredValue(_junit);
        await using var html = CertifyCommand.Report(htmlPath);
        if (junitPath != "" && Path.GetFullPath(junitPath) == Path.GetFullPath(htmlPath))
            throw new RefusedException($"--html and --junit both name {htmlPath}; give each report its own file.");

        await using var junit = CertifyCommand.Report(junitPath);
        var result = await Task.Run(() => certification.Run(cases, stop), CancellationToken.None);
        await html.WriteAsync(AcceptorReports.Html(result));
        await junit.WriteAsync(AcceptorReports.Xml(result));
        AcceptorReports.Failures(result).Write(Console.Out, htmlPath);
        if (result.Warning is { } warning)
            Console.WriteLine(FixText.Printable(warning));
        Console.WriteLine(
            $"{(result.IsPass ? "PASSED" : "NOT PASSED")}: {result.Summary}. Reports: {htmlPath}, {junitPath}");
        return result.IsPass ? 0 : 1;
    }

    private AcceptorSettings Settings(ParseResult given)
    {
        var symbol = given.GetRequiredValue(_symbol);
        if (symbol.Length == 0 || symbol.Any(letter => letter is < ' ' or > '~'))
            throw new RefusedException("--symbol must be printable ASCII.");

        var price = given.GetValue(_price) ?? (symbol == DefaultSymbol ? DefaultPrice : null)
            ?? throw new RefusedException("--symbol needs a --price at which a buy order rests.");
        var quantity = Options.Number(given.GetRequiredValue(_quantity), "quantity");
        if (quantity is <= 0 or > int.MaxValue)
            throw new RefusedException($"--quantity must be more than 0, and at most {int.MaxValue}.");

        // The warning before the run names the orders' terms, and must be true.
        var client = _connection.Read(given);
        if (client.Fields.Any(field =>
            field.Tag is Tags.Symbol or Tags.Side or Tags.OrderQty or Tags.OrdType or Tags.Price))
            throw new RefusedException(
                "--field cannot set an order's terms here; use --symbol, --price and --quantity.");

        return new AcceptorSettings(client, symbol, Options.Number(price, "price"), quantity)
        {
            Dictionary = given.GetValue(_dictionary) is { } path ? Dictionary(path) : null,
            Timeout = given.GetValue(_timeout) is >= 1 and <= 86_400 and var seconds
                ? TimeSpan.FromSeconds(seconds)
                : throw new RefusedException("--timeout must be from 1 to 86400 seconds."),
        };
    }
}
