using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

/// <summary>Plays scripts against an acceptor, each up to its first wrong answer.</summary>
/// <param name="acceptor">Only its address and TLS settings are used; a script holds its own Logon.</param>
internal sealed class ScriptPlayer(ClientSettings acceptor, bool isExact, TimeSpan timeout)
{
    /// <summary>An acceptor may free a session a moment after it closes the socket.</summary>
    private static readonly TimeSpan AfterDisconnect = TimeSpan.FromMilliseconds(100);

    /// <summary>Prints a verdict for each script, and gives how many failed.</summary>
    /// <exception cref="ClientException">There is no listener.</exception>
    public async Task<int> PlayAsync(IReadOnlyList<Script> scripts, TextWriter output, CancellationToken cancel)
    {
        var failed = 0;
        foreach (var script in scripts)
        {
            var failure = await PlayAsync(script, cancel);
            failed += failure is null ? 0 : 1;
            var path = FixText.Printable(script.Path);
            output.WriteLine(failure is null ? $"pass  {path}" : $"FAIL  {path}, line {failure.Value.Line}");
            foreach (var line in failure?.Account ?? [])
                output.WriteLine($"      {line}");
        }

        output.WriteLine($"{scripts.Count - failed} of {scripts.Count} passed.");
        return failed;
    }

    private static string Named(FixMessage message, FixNames names) => string.Join(" | ", message.Fields
        .Where(field => field.Tag is not (Tags.BodyLength or Tags.CheckSum))
        .Select(field => $"{names.Label(field.Tag)}={names.Shown(field.Tag, field.Value)}"));

    private async Task<(int Line, string[] Account)?> PlayAsync(Script script, CancellationToken cancel)
    {
        var connections = new Dictionary<int, ScriptConnection>();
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

    private static async Task CloseAsync(ScriptConnection connection)
    {
        await connection.DisposeAsync();
        await Task.Delay(AfterDisconnect);
    }

    /// <summary>Gives what went wrong, or nothing.</summary>
    private async Task<string[]> TakeAsync(Step step, Dictionary<int, ScriptConnection> connections, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(timeout);
        try
        {
            if (step.Kind == StepKind.Connect)
                connections[step.Connection] = new ScriptConnection(await FixClient.ConnectAsync(acceptor, deadline.Token));
            else if (step.Kind == StepKind.Send)
                await connections[step.Connection].SendAsync(Script.Complete(step.Message, DateTime.UtcNow), deadline.Token);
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
                _ => Account(step, connections[step.Connection].Unread() is [_, ..] part ? $"only {part} {within}" : $"nothing {within}"),
            };
        }
        catch (InvalidDataException garbled)
        {
            return Account(step, garbled.Message);
        }

        if (step.Kind is StepKind.Disconnect or StepKind.ExpectDisconnect && connections.Remove(step.Connection, out var closed))
            await CloseAsync(closed);
        return [];
    }

    private async Task<string[]> ExpectAsync(Step step, ScriptConnection connection, CancellationToken cancel)
    {
        var received = await connection.ReceiveAsync(cancel);

        // The standard lets an acceptor say why before it hangs up.
        if (step.Kind == StepKind.ExpectDisconnect && received?.Type == MsgType.LOGOUT && !isExact)
            received = await connection.ReceiveAsync(cancel);
        if (received is null)
            return step.Kind == StepKind.ExpectDisconnect ? [] : Account(step, "a disconnect");

        var names = FixNames.For(received[Tags.BeginString]);
        if (step.Kind == StepKind.ExpectDisconnect)
            return Account(step, Named(received, names));

        var expectation = new Expectation(step.Message, isExact);
        var differences = expectation.Differences(received, names).ToList();
        if (differences.Count == 0)
            return [];

        // The reason for a Logout, such as a refused Logon, says more than the fields in which it differs.
        if (received.Type == MsgType.LOGOUT && expectation.Wanted.Type != MsgType.LOGOUT && received[Tags.Text] is { } reason)
            differences = [$"The acceptor logged out: {names.Shown(Tags.Text, reason)}"];
        return [.. differences, .. Account(step, Named(received, names))];
    }

    private string[] Account(Step step, string received)
    {
        var wanted = new Expectation(step.Message, isExact).Wanted;
        var expected = step.Kind == StepKind.Expect ? Named(wanted, FixNames.For(wanted[Tags.BeginString])) : "a disconnect";
        return [$"expected  {expected}", $"received  {received}"];
    }
}
