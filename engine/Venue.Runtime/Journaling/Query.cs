using Venue.Engine.Commands;
using Venue.Engine.Values;

namespace Venue.Runtime.Journaling;

/// <summary>Work on the ring's thread that only reads. Its failure leaves the core whole, so trading goes on.</summary>
internal static class Query
{
    private const string Failed = "The request failed, and changed nothing; the venue's log says why.";
    private const string FailedAfterCommand =
        "The command was carried out, but its answer failed; the venue's log says why.";

    /// <exception cref="QueryFailedException">The query threw anything but a refusal.</exception>
    public static T Run<T>(Func<T> query) => Run(query, Failed);

    /// <summary>The same for the answer to a command that has been applied, and so must not be sent again.</summary>
    public static T AfterCommand<T>(Func<T> answer) => Run(answer, FailedAfterCommand);

    private static T Run<T>(Func<T> read, string failure)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not RefusedException)
        {
            throw new QueryFailedException(failure, error);
        }
    }
}

internal sealed class QueryFailedException(string message, Exception cause) : Exception(message, cause);

/// <summary>The core may be half way through a command, so nobody may handle this but by stopping the venue.</summary>
internal sealed class CommandFailedException(OperatorCommand command, Exception cause)
    : Exception($"The command {command.GetType().Name} failed: {cause.Message}", cause);
