using System.Threading.Channels;
using Microsoft.JSInterop;
using Microsoft.JSInterop.Infrastructure;

namespace Docs.FrameworkTests.Web;

/// <summary>
/// The far end of a circuit, which a test answers by hand. Unlike bUnit's stand-in, it leaves the module references
/// and their disposal to the framework.
/// </summary>
internal sealed class Browser : JSRuntime
{
    public const string Release = "DotNet.disposeJSObjectReferenceById";

    private readonly Channel<(long Id, string Name, string? Arguments)> _calls =
        Channel.CreateUnbounded<(long, string, string?)>();

    public bool IsDisconnected { get; set; }

    public bool HasCalls => _calls.Reader.Count > 0;

    /// <summary>Loses later calls, which time out, as while a circuit waits to be reconnected.</summary>
    public void FallSilent() => DefaultAsyncTimeout = TimeSpan.FromMilliseconds(1);

    public void Reconnect() => DefaultAsyncTimeout = null;

    public async Task<long> ExpectAsync(string name, string? arguments = null)
    {
        var call = await _calls.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal((name, arguments ?? call.Arguments), (call.Name, call.Arguments));
        return call.Id;
    }

    public void Answer(long call) => DotNetDispatcher.EndInvokeJS(this, $"[{call},true,null]");

    public void AnswerWithModule(long call) =>
        DotNetDispatcher.EndInvokeJS(this, $$"""[{{call}},true,{"__jsObjectId":7}]""");

    public void Fail(long call) => DotNetDispatcher.EndInvokeJS(this, $"""[{call},false,"No."]""");

    protected override void BeginInvokeJS(
        long taskId, string identifier, string? argsJson, JSCallResultType resultType, long targetInstanceId)
    {
        if (IsDisconnected)
        {
            throw new JSDisconnectedException("The circuit has disconnected.");
        }

        if (DefaultAsyncTimeout is null)
        {
            _calls.Writer.TryWrite((taskId, identifier, argsJson));
        }
    }

    protected override void EndInvokeDotNet(
        DotNetInvocationInfo invocationInfo, in DotNetInvocationResult invocationResult) =>
        throw new NotSupportedException();
}
