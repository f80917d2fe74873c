namespace Docs.Tests.Recipes;

/// <summary>How the user's code in a recipe ends: well, with a failure, or because its token is cancelled.</summary>
internal sealed class Fate(string name) : IDisposable
{
    public const string Success = "success";
    public const string Failure = "failure";
    public const string Cancellation = "cancellation";

    private readonly CancellationTokenSource _cancel = new();
    private readonly IOException _failure = new("Planned.");

    public static TheoryData<string> All => [Success, Failure, Cancellation];

    public CancellationToken Token => _cancel.Token;

    /// <summary>Throws the failure, or cancels the token and leaves it to the recipe to notice.</summary>
    public void Strike()
    {
        if (name == Failure)
        {
            throw _failure;
        }

        if (name == Cancellation)
        {
            _cancel.Cancel();
        }
    }

    public async Task AssertMetAsync(Func<Task> recipe)
    {
        Exception? error = await Record.ExceptionAsync(() => recipe().WaitAsync(TimeSpan.FromMinutes(2)));
        if (name == Cancellation)
        {
            Assert.IsType<OperationCanceledException>(error, exactMatch: false);
        }
        else
        {
            Assert.Same(name == Failure ? _failure : null, error);
        }
    }

    public void Dispose() => _cancel.Dispose();
}
