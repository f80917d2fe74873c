using System.Buffers;
using Ownership.Buffers;

namespace Ownership.PendingIo;

internal enum BufferKind
{
    Rented,
    RentedSlice,
    RentedAndPinned,
    Native,
    NativeSlice,
    NativeAndPinned,
}

/// <summary>A buffer that is released too early, and the next user of its storage, who must notice nothing.</summary>
internal sealed class DoomedBuffer : ArrayPool<byte>
{
    public const int Length = 1 << 20;

    private const byte OwnByte = 0x11;
    private const byte NextUsersByte = 0xEE;

    // Past the addresses that are never mapped, and where a program that is not position-independent is loaded.
    private const int SliceStart = 0x40_0001;

    private readonly Shared<Memory<byte>> _owner;
    private readonly int _wholeLength;
    private readonly bool _isNative;
    private MemoryHandle _pin;
    private Unique<Memory<byte>> _nextBlock;
    private byte[] _returned;

    public DoomedBuffer(BufferKind kind)
    {
        int start = kind is BufferKind.RentedSlice or BufferKind.NativeSlice ? SliceStart : 0;
        _wholeLength = start + Length;
        _isNative = kind >= BufferKind.Native;
        using Shared<Memory<byte>> whole =
            (_isNative ? OwnedMemory.AllocateNative<byte>(_wholeLength) : OwnedMemory.Rent(_wholeLength, this))
            .MoveToShared();
        _owner = whole.Slice(start, Length);
        Memory = _owner.Value;
        Memory.Span.Fill(OwnByte);
        _pin = kind is BufferKind.RentedAndPinned or BufferKind.NativeAndPinned ? Memory.Pin() : default;
    }

    public Memory<byte> Memory { get; }

    /// <summary>Whether a late write has reached storage that went back.</summary>
    public bool HasHarmedNextUser =>
        (_isNative ? _nextBlock.Value.Span : _returned).ContainsAnyExcept(NextUsersByte);

    public static void CheckIsOwn(ReadOnlySpan<byte> arrived)
    {
        Check.That(arrived.Length > 0, "Nothing arrived.");
        Check.That(!arrived.ContainsAnyExcept(OwnByte), "Wrong bytes arrived.");
    }

    public override byte[] Rent(int minimumLength) => new byte[minimumLength];

    public override void Return(byte[] array, bool clearArray = false)
    {
        Check.That(_returned is null, "The array was returned twice.");
        array.AsSpan().Fill(NextUsersByte);
        _returned = array;
    }

    /// <summary>Starts an operation, and releases the buffer while that is pending.</summary>
    public Task ReleaseUnder(Func<Memory<byte>, Task> start)
    {
        Task operation = null;
        OnePoolThread.WhileHeld(() =>
        {
            operation = start(Memory);
            Check.That(!operation.IsCompleted, $"The operation is not pending. {operation.Exception}");
            Release();
        });
        return operation;
    }

    /// <summary>Starts an operation that holds a share of its own.</summary>
    public Task UseAsync(Func<Memory<byte>, Task> work) => _owner.UseAsync(work);

    public void Release()
    {
        _owner.Dispose();
        if (_isNative)
        {
            // The heap is likely to hand out the same block again.
            _nextBlock = OwnedMemory.AllocateNative<byte>(_wholeLength);
            _nextBlock.Value.Span.Fill(NextUsersByte);
        }
    }

    public void CheckSpanThrows() => Check.ThrowsDisposed(() => _ = Memory.Span);

    public void CheckAfterwards()
    {
        CheckSpanThrows();
        Check.Wait(Task.Run(CheckSpanThrows));
        _pin.Dispose();
        Check.That(_isNative || _returned is not null, "The array was not returned.");
        using (_nextBlock)
        {
            Check.That(!HasHarmedNextUser, "The next user's data was overwritten.");
        }
    }
}
