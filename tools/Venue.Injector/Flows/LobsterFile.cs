using System.Globalization;
using QuickFix.Fields;
using Venue.Injector.Plans;

namespace Venue.Injector.Flows;

/// <summary>Turns LOBSTER's book events into the requests that would have caused them.</summary>
internal sealed class LobsterFile(Recording recording, string path)
{
    private const decimal PriceScale = 10_000;
    private const decimal Largest = 1e18m;

    private readonly Dictionary<decimal, (Request Order, long Number, decimal Leaves)> _live = [];

    /// <summary>LOBSTER names its files after the ticker, and has it nowhere else.</summary>
    private readonly string _symbol = recording.Symbol(Path.GetFileName(path).Split('_', '-', '.')[0]);

    private int _orders;

    private enum Event
    {
        Submission = 1,
        Reduction,
        Deletion,
        Execution,
        HiddenExecution,
        Cross,
        Halt,
    }

    /// <summary>True of a damaged event too, which must be refused and not taken for a heading.</summary>
    public static bool IsEvent(string line) =>
        Cells(line).Count(cell => cell.Any(char.IsDigit) && !cell.Any(char.IsLetter)) >= 4;

    public void Read(IEnumerable<string> lines)
    {
        var number = 0;
        var hasBegun = false;
        foreach (var line in lines)
        {
            number++;
            var numbers = Numbers(line);
            var isHeading = !hasBegun && !IsEvent(line);
            if (numbers is null && (isHeading || !line.Any(char.IsAsciiLetterOrDigit)))
                continue;

            if (numbers is not [var seconds, >= (int)Event.Submission and <= (int)Event.Halt and var type, var id, >= 0
                and var size,
                    var price, (1 or -1) and var direction]
                || !numbers.Skip(1).All(decimal.IsInteger))
                throw new InvalidDataException(
                    $"{path}, line {number}: write seconds, event (1 to 7), order id, size, price times 10000 and side "
                    + "(1 or -1), like 34200.01,1,7,100,5853300,1.");

            hasBegun = true;
            if ((Event)type == Event.Submission)
                Submit(seconds, id, size, price, direction > 0 ? Side.BUY : Side.SELL);
            else if ((Event)type <= Event.Execution && _live.ContainsKey(id))
                Change(seconds, (Event)type, id, size);
            else
                recording.Skipped++;
        }
    }

    private static string[] Cells(string line) =>
        [.. line.Split(";\t|".FirstOrDefault(line.Contains, ',')).SkipWhile(string.IsNullOrWhiteSpace)];

    private static decimal[]? Numbers(string line)
    {
        // Where a spreadsheet separates by something else, a comma is its decimal point.
        var cells = Cells(line);
        var numbers = new decimal[6];
        for (var i = 0; i < numbers.Length; i++)
        {
            if (i >= cells.Length
                || !decimal.TryParse(
                    cells[i].Trim('"', ' ').Replace(',', i == 0 ? '.' : ','), NumberStyles.Float, null, out numbers[i])
                || Math.Abs(numbers[i]) > Largest)
                return null;
        }

        return numbers;
    }

    private void Submit(decimal seconds, decimal id, decimal size, decimal price, char side)
    {
        var session = _orders++ % recording.Plan.Sessions;
        var order = new Request(session, _symbol, side, decimal.Truncate(size), recording.OnTick(price / PriceScale));
        _live[id] = (order, recording.Add(seconds, order), size);
    }

    private void Change(decimal seconds, Event type, decimal id, decimal size)
    {
        var (order, number, leaves) = _live[id];
        leaves = type == Event.Deletion ? 0 : leaves - size;
        if (type == Event.Execution)
        {
            var taker = order.Side == Side.BUY ? Side.SELL : Side.BUY;
            recording.Add(
                seconds, order with { Side = taker, Quantity = size, Lifetime = TimeInForce.IMMEDIATE_OR_CANCEL });
        }
        else if (leaves > 0)
        {
            order = order with { Quantity = order.Quantity - size };
            number = recording.Add(seconds, order with { Kind = LoadRequestKind.Replace, Original = number });
        }
        else
        {
            recording.Add(seconds, order with { Kind = LoadRequestKind.Cancel, Original = number });
        }

        if (leaves > 0)
            _live[id] = (order, number, leaves);
        else
            _live.Remove(id);
    }
}
