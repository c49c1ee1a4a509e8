using Venue.Engine.Values;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Sequencing;

/// <summary>Work that someone awaits. Its answer is held back until all that it could have seen is durable.</summary>
internal interface IRingCall : IRingWork
{
    void Complete();

    void Fail(Exception error);
}

internal sealed class RingCall<T>(Func<JournaledExchange, T> call) : IRingCall
{
    private readonly TaskCompletionSource<T> _answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private T? _result;
    private Exception? _error;

    public Task<T> Answer => _answer.Task;

    public void Run(JournaledExchange core)
    {
        try
        {
            _result = call(core);
        }
        catch (Exception error) when (error is RefusedException or QueryFailedException)
        {
            _error = error;
        }
    }

    public void Complete()
    {
        if (_error is null)
            _answer.TrySetResult(_result!);
        else
            Fail(_error);
    }

    public void Fail(Exception error) => _answer.TrySetException(error);
}
