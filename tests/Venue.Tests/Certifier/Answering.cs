using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal static class Answering
{
    /// <summary>Answers each TestRequest until a message with these fields comes, and returns that.</summary>
    public static FixMessage AnswerUntil(this WireClient client, string fields)
    {
        var message = client.Next();
        for (; !message.Has(fields); message = client.Next())
        {
            if (message.Type == "1")
                client.Send("0", $"112={message[112]}");
        }

        return message;
    }

    /// <summary>Answers the TestRequest with which the certifier ends a scenario that has gone well.</summary>
    public static void Finish(this WireClient client) => client.Send("0", $"112={client.AnswerUntil("35=1")[112]}");
}
