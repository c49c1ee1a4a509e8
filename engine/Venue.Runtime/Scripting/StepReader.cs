using System.Globalization;
using System.Text.RegularExpressions;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Scripting;

/// <summary>Reads one step of a scripted answer from its words.</summary>
internal sealed partial class StepReader
{
    private const int MostSteps = 1000;
    private const int LongestStep = 8000;
    private const int ShortestRound = 10;
    private const int LongestWording = 300;
    private const string MessageForm = " and a message, such as News Headline=Hello | 33=1 | Text=a line";
    private const string FillForm = " N, N% or rest, and then at PRICE if need be";

    private static readonly Dictionary<string, (StepKind Kind, string Form)> Verbs = new(
        StringComparer.OrdinalIgnoreCase)
    {
        ["pending"] = (StepKind.Pending, ""),
        ["accept"] = (StepKind.Accept, ""),
        ["reject"] = (StepKind.Reject, " [CODE] [TEXT]"),
        ["fill"] = (StepKind.Fill, FillForm),
        ["late-fill"] = (StepKind.LateFill, FillForm),
        ["guarantee"] = (StepKind.Guarantee, FillForm),
        ["cancel"] = (StepKind.Cancel, " [reason CODE]"),
        ["expire"] = (StepKind.Expire, ""),
        ["done-for-day"] = (StepKind.DoneForDay, ""),
        ["restate"] = (StepKind.Restate, " [N] [reason CODE]"),
        ["bust"] = (StepKind.Bust, " [first] [blank]"),
        ["correct"] = (StepKind.Correct, " [first] and then PRICE, N at PRICE, or quantity N"),
        ["wait"] = (StepKind.Wait, " and a time from 1ms to 366d, such as 250ms, 2s, 5m or 1h"),
        ["await"] = (StepKind.Await, " cancel or await replace"),
        ["ignore"] = (StepKind.Ignore, ""),
        ["hold"] = (StepKind.Hold, ""),
        ["book"] = (StepKind.Book, ""),
        ["send"] = (StepKind.Send, MessageForm),
        ["answer"] = (StepKind.Answer, MessageForm),
        ["disconnect"] = (StepKind.Disconnect, ""),
        ["logout"] = (StepKind.Logout, " [TEXT]"),
        ["quote"] = (StepKind.Quote, " and how long the quote holds, such as 30s"),
        ["stop"] = (StepKind.Stop, " and a field, such as QuoteReqID"),
        ["repeat"] = (StepKind.Repeat, ""),
    };

    private readonly TomlPlace _place;
    private readonly string _text;
    private readonly IStepFields _fields;
    private readonly Queue<string> _words;

    /// <summary>The words that would have been taken where the reading now stands.</summary>
    private readonly List<string> _expected = [];
    private string _form = "";

    private StepReader(TomlValue value, IStepFields fields)
    {
        _place = value.Place;
        _fields = fields;
        _text = value.Text().Trim();
        _words = new(_text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The steps for an order, a cancel or a replace.</summary>
    public static List<Step> ReadAll(TomlValue list, IStepFields fields)
    {
        var steps = ReadList(list, fields);
        return steps.FindIndex(step => step.Kind == StepKind.Repeat) is >= 0 and var at
            ? throw list.Items()[at].Place.Error("only a rule for another message than an order may repeat")
            : steps;
    }

    /// <summary>The steps for any other message, which has no order to act on.</summary>
    public static List<Step> ReadForMessage(TomlValue list, IStepFields fields)
    {
        var steps = ReadList(list, fields);
        for (var index = 0; index < steps.Count; index++)
        {
            var step = steps[index];
            var place = list.Items()[index].Place;
            steps[index] = step.Kind switch
            {
                StepKind.Reject => new Step(StepKind.Send, step.Text)
                {
                    Message = fields.Refusal(step.Code, step.Wording, step.Message),
                },
                StepKind.Repeat
                    when index < steps.Count - 1
                        || steps.Sum(other => other.Kind == StepKind.Wait ? other.Millis : 0) < ShortestRound =>
                    throw place.Error($"put \"repeat\" last, after waits of at least {ShortestRound}ms"),
                StepKind.Repeat =>
                    step with { Again = [.. steps[..index].Where(other => other.Kind != StepKind.Book)] },
                StepKind.Book when index == 0 && step.Message is null => step,
                _ when step.IsOfSession || step.Kind is StepKind.Wait or StepKind.Ignore => step,
                _ => throw place.Error(
                    $"\"{step.Text}\" needs an order; use send, answer, reject, wait, ignore, logout or disconnect, "
                    + "or begin with book for the venue's own answer"),
            };
        }

        return steps;
    }

    /// <summary>A time such as 250ms or 2s, from 1ms to 366d. Null for any other text.</summary>
    public static long? Millis(string text)
    {
        var span = Span().Match(text);
        var millis = !span.Success
            ? 0
            : decimal.Parse(span.Groups[1].Value, CultureInfo.InvariantCulture) * span.Groups[2].Value switch
            {
                "ms" => 1,
                "s" => NodaConstants.MillisecondsPerSecond,
                "m" => NodaConstants.MillisecondsPerMinute,
                "h" => NodaConstants.MillisecondsPerHour,
                _ => NodaConstants.MillisecondsPerDay,
            };
        return millis is >= 1 and <= 366m * NodaConstants.MillisecondsPerDay ? (long)millis : null;
    }

    private static List<Step> ReadList(TomlValue list, IStepFields fields)
    {
        if (list.Items().Length is 0 or > MostSteps)
            throw list.Place.Error($"give from 1 to {MostSteps} steps, such as [\"accept\", \"fill rest\"]");

        var steps = list.Items().Select(value => new StepReader(value, fields).Read()).ToList();
        return steps.FindIndex(step => step.Kind == StepKind.Ignore) is >= 0 and var last && last < steps.Count - 1
            ? throw list.Items()[last + 1]
                .Place.Error("no step can follow \"ignore\"; use \"wait\" or \"hold\" to answer later")
            : steps;
    }

    [GeneratedRegex(@"^([0-9]{1,12}(?:\.[0-9]+)?)(ms|s|m|h|d)$")]
    private static partial Regex Span();

    [GeneratedRegex(@" with +(?=([^ =|]+) *=)", RegexOptions.IgnoreCase)]
    private static partial Regex With();

    private Step Read()
    {
        if (_text.Length is 0 or > LongestStep || _text.Any(letter => char.IsControl(letter) || letter > byte.MaxValue))
            throw _place.Error($"write a step in 1 to {LongestStep} printable Latin-1 characters");

        var target = Takes("order:") ? StepTarget.Order : Takes("latest:") ? StepTarget.Latest : StepTarget.Oldest;
        var word = _words.TryDequeue(out var first) ? first : "";
        if (word == "partial")
            throw _place.Error("write a partial fill as \"fill 30\" or \"fill 50%\"");
        if (!Verbs.TryGetValue(word, out var verb))
            throw _place.Error(
                $"unknown step \"{word}\"; did you mean "
                    + $"{Spelling.Nearest(word, word.EndsWith(':') ? _expected : Verbs.Keys)}?");
        if (target != StepTarget.Oldest
            && verb.Kind is not (StepKind.Pending or StepKind.Accept or StepKind.Reject or StepKind.Book))
            throw _place.Error($"\"{_text}\" answers no request, so begin it with {word}");

        _expected.Clear();
        _form = word.ToLowerInvariant() + (verb.Form.Length == 0 ? " alone" : verb.Form);
        var step = Complete(new Step(verb.Kind, _text) { Target = target, Message = Changes(verb.Kind) });
        return _words.Count == 0 ? step : throw Wrong();
    }

    /// <summary>Takes off the step's end the fields that it gives its report.</summary>
    private StepMessage? Changes(StepKind kind)
    {
        var reports = kind is < StepKind.Wait or StepKind.Book;
        if (!reports || With().Matches(_text).FirstOrDefault(IsList) is not { } with)
            return null;

        var fields = _text[(with.Index + with.Length)..];
        var kept = _words.SkipLast(fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length + 1).ToList();
        _words.Clear();
        kept.ForEach(_words.Enqueue);
        return Reading(() => _fields.Changes(fields));

        // A reject's text may well have the word too.
        bool IsList(Match with) => kind != StepKind.Reject
            || _fields.IsField(with.Groups[1].Value)
            || _text[..with.Index].Split(' ')[^1] is var before
            && (before.All(char.IsAsciiDigit) || Verbs.ContainsKey(before));
    }

    private T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (RefusedException refusal)
        {
            throw _place.Error(refusal.Message);
        }
    }

    /// <summary>A message keeps its own spaces.</summary>
    private StepMessage Message()
    {
        var text = Rest(LongestStep) is null ? throw Wrong() : _text[_text.IndexOf(' ')..];
        return Reading(() => _fields.Message(text));
    }

    private Step Complete(Step step) => step.Kind switch
    {
        StepKind.Reject => step with { Code = Code(), Wording = Rest(LongestWording) },
        StepKind.Fill or StepKind.LateFill or StepKind.Guarantee =>
            (Takes("rest") ? step : Size(step)) with { Price = Takes("at") ? PriceNext() : null },
        StepKind.Cancel => step with { Code = Reason() },
        StepKind.Restate =>
            (_words.TryPeek(out var next) && !char.IsLetter(next[0]) ? Size(step) : step) with { Code = Reason() },
        StepKind.Bust => step with { IsOfFirstFill = Takes("first"), IsBlank = Takes("blank") },
        StepKind.Correct => Correction(step with { IsOfFirstFill = Takes("first") }),
        StepKind.Wait => step with { Millis = Millis() },
        StepKind.Send or StepKind.Answer => step with { Message = Message() },
        StepKind.Logout => step with { Wording = Rest(LongestWording) },
        StepKind.Quote => step with { Millis = Millis(), Key = _fields.QuantityKey },
        StepKind.Stop =>
            step with { Key = Rest(LongestWording) is { } name ? Reading(() => _fields.Key(name)) : throw Wrong() },
        StepKind.Await => step with
        {
            Awaited = Takes("cancel") ? RequestKind.Cancel : Takes("replace") ? RequestKind.Replace : throw Wrong()
        },
        _ => step,
    };

    private Step Correction(Step step) => Takes("quantity") ? Size(step)
        : _words.Count > 1 ? Size(step) with { Price = Takes("at") ? PriceNext() : throw Wrong() }
        : step with { Price = PriceNext() };

    private Step Size(Step step)
    {
        var isShare = _words.TryPeek(out var word) && word.EndsWith('%');
        if (ValuePattern.Number(isShare ? word![..^1] : word ?? "") is not { } size
            || size <= 0
            || (isShare && size > 100))
            throw Wrong();

        Next();
        return isShare ? step with { Percent = size } : step with { Quantity = size };
    }

    private decimal PriceNext()
    {
        if (!_words.TryPeek(out var word) || ValuePattern.Number(word) is not { } price)
            throw Wrong();

        Next();
        return Price.TryFrom(price, out _)
            ? price
            : throw _place.Error(
                $"in \"{_text}\", give a price of at most {Price.Decimals} decimals and at most {Price.Largest}");
    }

    private long Millis()
    {
        var millis = Millis(string.Concat(_words));
        _words.Clear();
        return millis ?? throw Wrong();
    }

    private int? Reason() => Takes("reason") ? Code() ?? throw Wrong() : null;

    private int? Code()
    {
        if (!_words.TryPeek(out var word)
            || !int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var code))
            return null;

        Next();
        return code;
    }

    private string? Rest(int longest)
    {
        var rest = string.Join(' ', _words);
        _words.Clear();
        return rest.Length > longest ? throw _place.Error($"give a text of at most {longest} characters")
            : rest.Length == 0 ? null
            : rest;
    }

    private bool Takes(string keyword)
    {
        _expected.Add(keyword);
        var isNext = _words.TryPeek(out var word) && word.Equals(keyword, StringComparison.OrdinalIgnoreCase);
        if (isNext)
            Next();
        return isNext;
    }

    private void Next()
    {
        _words.Dequeue();
        _expected.Clear();
    }

    private RefusedException Wrong() => _place.Error(
        $"\"{_text}\" cannot be read; write {_form}"
        + (_words.TryPeek(out var word) && char.IsLetter(word[0]) && Spelling.Nearest(word, _expected) is { } nearest
            ? $". For {word}, did you mean {nearest}?"
            : ""));
}
