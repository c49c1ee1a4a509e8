using System.Diagnostics;
using Venue.FixSpec.Names;
using Venue.FixSpec.Reports;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

/// <summary>Plays scripts against an acceptor, each up to its first wrong answer.</summary>
/// <param name="acceptor">Only its address and TLS settings are used; a script holds its own Logon.</param>
internal sealed class ScriptPlayer(ClientSettings acceptor, Comparison comparison, TimeSpan timeout)
{
    private const int MostShown = 200;

    /// <summary>An acceptor may free a session a moment after it closes the socket.</summary>
    private static readonly TimeSpan AfterDisconnect = TimeSpan.FromMilliseconds(100);

    private Dialogue _dialogue = new();

    /// <summary>Prints a verdict for each script.</summary>
    /// <exception cref="ClientException">There is no listener.</exception>
    public async Task<List<JUnitCase>> PlayAsync(
        IReadOnlyList<Script> scripts, TextWriter output, CancellationToken cancel)
    {
        List<JUnitCase> cases = [];
        foreach (var script in scripts)
        {
            if (script.Fault is { } fault)
            {
                output.WriteLine($"ERROR {FixText.Printable(fault)}");
                cases.Add(new JUnitCase("scripts", script.Path, TimeSpan.Zero, JUnitVerdict.Error, fault, [])
                {
                    Kind = "unreadable",
                });
                continue;
            }

            var began = Stopwatch.GetTimestamp();
            var failure = await PlayAsync(script, cancel);
            var path = FixText.Printable(script.Path);
            output.WriteLine(failure is null ? $"pass  {path}" : $"FAIL  {path}, line {failure.Value.Line}");
            foreach (var line in failure?.Account ?? [])
                output.WriteLine($"      {line}");
            cases.Add(new JUnitCase(
                "scripts", script.Path, Stopwatch.GetElapsedTime(began),
                failure is null ? JUnitVerdict.Passed : JUnitVerdict.Failure,
                $"Line {failure?.Line}: {failure?.Account[0]}", failure?.Account ?? []));
        }

        output.WriteLine($"{cases.Count(each => each.Verdict == JUnitVerdict.Passed)} of {scripts.Count} passed.");
        return cases;
    }

    private static string Named(IEnumerable<(int Tag, string Value)> fields, FixNames names) =>
        string.Join(" | ", fields
            .Where(field => field.Tag is not (Tags.BodyLength or Tags.CheckSum))
            .Select(field => $"{names.Label(field.Tag)}={names.Shown(field.Tag, field.Value)}"));

    private async Task<(int Line, string[] Account)?> PlayAsync(Script script, CancellationToken cancel)
    {
        var connections = new Dictionary<int, FixConnection>();
        _dialogue = new Dialogue();
        try
        {
            foreach (var step in script.Steps)
            {
                if (await TakeAsync(step, connections, cancel) is [_, ..] account)
                    return (step.Line, account);
            }

            return null;
        }
        finally
        {
            foreach (var connection in connections.Values)
                await CloseAsync(connection);
        }
    }

    private static string Start(ReadOnlySpan<byte> bytes) => FixText.Masked(bytes[..Math.Min(bytes.Length, MostShown)]);

    /// <summary>The next message, or null once the acceptor has closed the connection.</summary>
    /// <exception cref="InvalidDataException">The bytes are no message; the exception says what they are.</exception>
    private static async Task<FixMessage?> ReceiveAsync(FixConnection connection, CancellationToken cancel)
    {
        if (await connection.ReadAsync(cancel) is not { } message)
        {
            return connection.Frames.Unread.IsEmpty
                ? null
                : throw new InvalidDataException(
                    $"part of a message and a disconnect: {Start(connection.Frames.Unread)}");
        }

        if (FixFramer.Next(message.Bytes, int.MaxValue, out _) != Framing.Message)
        {
            var garbage = Start([.. message.Bytes, .. connection.Frames.Unread]);
            throw new InvalidDataException(
                $"bytes that are not a FIX message, or have a wrong BodyLength(9): {garbage}");
        }

        return message.IsGarbled
            ? throw new InvalidDataException($"a message with a wrong CheckSum(10): {message}")
            : message;
    }

    private static async Task CloseAsync(FixConnection connection)
    {
        await connection.CloseAsync();
        await Task.Delay(AfterDisconnect);
    }

    /// <summary>Gives what went wrong, or nothing.</summary>
    private async Task<string[]> TakeAsync(
        Step step, Dictionary<int, FixConnection> connections, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(timeout);
        try
        {
            if (step.Kind == StepKind.Connect)
                connections[step.Connection] = await FixConnection.OpenAsync(acceptor, deadline.Token);
            else if (step.Kind == StepKind.Send)
                await SendAsync(step, step.Message, connections[step.Connection], deadline.Token);
            else if (step.Kind != StepKind.Disconnect
                && await ExpectAsync(step, connections[step.Connection], deadline.Token) is [_, ..] wrong)
                return wrong;
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            var within = $"within {timeout.TotalSeconds} s";
            return step.Kind switch
            {
                StepKind.Connect => throw new ClientException(
                    $"Cannot connect to {acceptor.Host}:{acceptor.Port} {within}; check --host and --port."),
                StepKind.Send => [$"The acceptor did not read the message {within}."],
                _ => Account(
                    step,
                    Start(connections[step.Connection].Frames.Unread) is [_, ..] part
                        ? $"only {part} {within}"
                        : $"nothing {within}"),
            };
        }
        catch (InvalidDataException garbled)
        {
            return Account(step, garbled.Message);
        }

        if (step.Kind is StepKind.Disconnect or StepKind.ExpectDisconnect
            && connections.Remove(step.Connection, out var closed))
            await CloseAsync(closed);
        return [];
    }

    /// <summary>The acceptor may rightly have hung up already, so the next expectation decides.</summary>
    private Task<bool> SendAsync(Step step, string message, FixConnection connection, CancellationToken cancel) =>
        connection.TryWriteAsync(Script.Complete(_dialogue.Headed(step, message), DateTime.UtcNow), cancel);

    private Expectation Expecting(Step step) =>
        new(step.Message, step.Session is null ? comparison : Comparison.Plain, _dialogue);

    /// <summary>
    /// The next message that counts. Only a plain script can answer a TestRequest, as the player numbers its messages.
    /// </summary>
    private async Task<FixMessage?> NextAsync(Step step, FixConnection connection, CancellationToken cancel)
    {
        var wanted = Expecting(step).Wanted;
        while (await ReceiveAsync(connection, cancel) is { } message)
        {
            var isIdle = message.Type == MsgType.HEARTBEAT && message[Tags.TestReqID] is null
                && (wanted.Type != MsgType.HEARTBEAT || wanted[Tags.TestReqID] is not null);
            if (step.Session is not null && message.Type == MsgType.TEST_REQUEST && wanted.Type != message.Type)
                await SendAsync(
                    step, $"{Tags.MsgType}={MsgType.HEARTBEAT}\u0001{Tags.TestReqID}={message[Tags.TestReqID]}\u0001",
                    connection, cancel);
            else if (!isIdle || (step.Session is null && comparison != Comparison.Lenient))
                return message;
        }

        return null;
    }

    private async Task<string[]> ExpectAsync(Step step, FixConnection connection, CancellationToken cancel)
    {
        var received = await NextAsync(step, connection, cancel);

        // The standard lets an acceptor say why before it hangs up.
        if (step.Kind == StepKind.ExpectDisconnect
            && received?.Type == MsgType.LOGOUT
            && comparison != Comparison.Exact)
            received = await ReceiveAsync(connection, cancel);
        if (received is null)
            return step.Kind == StepKind.ExpectDisconnect ? [] : Account(step, "a disconnect");

        var names = FixNames.For(received[Tags.BeginString]);
        if (step.Kind == StepKind.ExpectDisconnect)
            return Account(step, Named(received.Fields, names));

        var expectation = Expecting(step);
        var differences = expectation.Differences(received, names).ToList();
        if (differences.Count == 0)
        {
            if (step.Session is not null)
                _dialogue.Capture(expectation.Wanted, received);
            return [];
        }

        // The reason for a Logout, such as a refused Logon, says more than the fields in which it differs.
        if (received.Type == MsgType.LOGOUT
            && expectation.Wanted.Type != MsgType.LOGOUT
            && received[Tags.Text] is { } reason)
            differences = [$"The acceptor logged out: {names.Shown(Tags.Text, reason)}"];
        return [.. differences, .. Account(step, Named(received.Fields, names))];
    }

    private string[] Account(Step step, string received)
    {
        var expectation = Expecting(step);
        var names = FixNames.For(expectation.Wanted[Tags.BeginString]);
        var expected = step.Kind == StepKind.Expect ? Named(expectation.Filled, names) : "a disconnect";
        return [$"expected  {expected}", $"received  {received}"];
    }
}
