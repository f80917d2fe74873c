using System.Threading.Channels;
using Ownership;
using Ownership.Buffers;
using Ownership.Channels;

namespace Portable;

// Shows its application each type that .NET Standard 2.0 takes from a back-port.
[AutoDispose]
public sealed partial class Mailbox
{
    private readonly Shared<Lock> _lock = Shared.Create(new Lock(), held => held.DisposeAsync());
    private readonly Unique<OwningChannel<Unique<Memory<byte>>>> _letters;

    public Mailbox(BoundedChannelFullMode whenFull) =>
        _letters = Unique.Create(new OwningChannel<Unique<Memory<byte>>>(capacity: 2, whenFull));

    public ValueTask PostAsync(int length) => _letters.Value.SendAsync(OwnedMemory.Rent<byte>(length));

    public IAsyncEnumerable<Unique<Memory<byte>>> CloseAndReadAsync()
    {
        _letters.Value.Complete();
        return _letters.Value.ReceiveAllAsync();
    }

    private sealed class Lock : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            Console.WriteLine("unlocked");
        }
    }
}
