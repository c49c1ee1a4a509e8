using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>Reads and judges the fields of what an acceptor sends.</summary>
internal static class AnswerChecks
{
    /// <summary>The message's name, and its Text if it has one.</summary>
    public static string Words(this FixMessage message) =>
        FixNames.Standard.Mention(message.Type) + (message[Tags.Text] is { } text ? $" (\"{text}\")" : "");

    /// <summary>
    /// The field must have one of these values. A decimal is compared as a number, and null is no field.
    /// </summary>
    public static FixMessage Having(this FixMessage message, int tag, params object?[] choices) =>
        message.WhyNot(tag, choices) is { } why ? throw new CaseException(why) : message;

    /// <summary>The same as a sentence, or null if the field has one of the values.</summary>
    public static string? WhyNot(this FixMessage message, int tag, params object?[] choices)
    {
        var value = message[tag];
        if (choices.Any(choice =>
            choice is decimal number ? number == message.Number(tag) : choice?.ToString() == value))
            return null;

        var expected = string.Join(
            " or ", choices.OfType<object>().Select(choice => FixNames.Standard.Shown(tag, $"{choice}")).Distinct());
        return $"{FixNames.Standard.Label(tag)} of the {message.Words()} is "
            + $"{(value is null ? "missing" : FixNames.Standard.Shown(tag, value))}; expected {expected}.";
    }

    public static void Require(bool isMet, string otherwise)
    {
        if (!isMet)
            throw new CaseException(otherwise);
    }
}
