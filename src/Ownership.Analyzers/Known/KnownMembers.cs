using static Ownership.Analyzers.Known.Effect;
using static Ownership.Analyzers.Known.Home;

namespace Ownership.Analyzers.Known;

/// <summary>
/// All that the analysis knows of particular members. A member has the effects of every row that it matches, and
/// otherwise means what its signature says. A constructor is <c>.ctor</c>, and an indexer is <c>this[]</c>.
/// </summary>
internal static class KnownMembers
{
    private const string Handles = "Unique Shared";
    private const string Caches = "SharedCache RetainingCache";
    private const string Tasks = "Task ValueTask";
    private const string Queries = "Enumerable AsyncEnumerable ParallelEnumerable";
    private const string Keyed = "Dictionary IDictionary SortedDictionary SortedList ConcurrentDictionary";
    private const string Lists = "List IList ICollection Collection LinkedList HashSet ISet SortedSet";
    private const string Queues = "Queue Stack PriorityQueue ConcurrentQueue ConcurrentStack ConcurrentBag";
    private const string Immutables =
        "ImmutableArray ImmutableList ImmutableDictionary ImmutableSortedDictionary FrozenDictionary";
    private const string Replies = "Results TypedResults ControllerBase PageModel";
    private const string MemoryCaches = "IMemoryCache MemoryCache CacheExtensions";
    private const string Routing = "Map MapGet MapPost MapPut MapPatch MapDelete";
    private const string Registering = "AddSingleton AddScoped AddTransient TryAddSingleton TryAddScoped "
        + "TryAddTransient AddKeyedSingleton AddKeyedScoped AddKeyedTransient";
    private const string Storing = "Add AddAfter AddBefore AddFirst AddLast AddOrUpdate Enqueue GetOrAdd Insert Post "
        + "Push SendAsync SetItem SetResult TryAdd TrySetResult TryUpdate TryWrite WriteAsync";

    public static readonly Row[] Rows =
    [
        // Handles, scopes and slots
        new(Ours, Handles, "Create .ctor", Adopts | Releases | Quiet),
        new(Ours, Handles, "Move MoveAs MoveToShared", Moves | Quiet),
        new(Ours, Handles, "TryMoveToUnique", TriesToMove),
        new(Ours, Handles, "Reset", Resets | Quiet),
        new(Ours, Handles, "Swap", Swaps | Quiet),
        new(Ours, "Unique", "Detach", Unwraps | Quiet),
        new(Ours, "Shared", "MakeExclusive", Unshares | Releases),
        new(Ours, "Shared", "Derive DeriveAsync CreateCyclic", AdoptsResult),
        new(Ours, "Shared", "Derive", Releases),
        new(Ours, "Shared AtomicShared", "Derive DeriveAsync Project UseAsync", LendsValue),
        new(Ours, "Unique Shared Lease IReloadableSnapshot", "Value", ShowsValue),
        new(Ours, "DisposeScope", "Add", Guards | Quiet),
        new(Ours, "DisposeScope", "Defer", Releases | Quiet),
        new(Ours, "DisposeScope", "DisposeEarly", DisposesArgument | Quiet),
        new(Ours, "DisposeScope", "Move", Commits | Quiet),
        new(Ours, "OwnerCollectionExtensions", "DisposeAll DisposeWhere", Empties | Quiet),
        new(Ours, "*", "IsAlive UseCount TryClone TryCloneAs TryLease TryMoveToUnique", ToleratesSpent | Quiet),
        new(Ours, "*", "IsAlive", TellsLife),
        new(Ours, "Shared", "ToWeak", MakesUnequal),
        new(Ours, "*", "TryLoad TryStore TryStoreAsync TrySend TryReceive Complete Count", ToleratesSpent | Quiet),
        new(Ours, "*", ".ctor Clone CloneAs Project ToWeak SharesOwnerWith Lease Lock TryLock", Quiet),
        new(Ours, "*", "Load Store StoreAsync Exchange CompareAndStore TryGet Invalidate", Quiet),

        // Buffers, streams, tasks, channels, caches and hosting
        new(Ours, "*", "MoveToMemoryOwner MoveToStream", Unwraps | Quiet),
        new(Ours, "OwnedMemory", "*", Quiet),
        new(Ours, "OwnerTasks", "WaitOrDisposeAsync", StopsWaiting | Rescues),
        new(Ours, "OwnerTasks", "WhenAll", WaitsForAll | Rescues),
        new(Ours, "OwnerTasks", "WhenAny", WaitsForAny | Rescues),
        new(Ours, "OwnerTasks", "DisposeResult", Abandons | Rescues | Quiet),
        new(Ours, "OwningChannel", "ReceiveAsync TryReceive ReceiveAllAsync", Gives),
        new(Ours, "Broadcast", "Subscribe", Gives | Quiet),
        new(Ours, Caches, "GetOrCreate GetOrCreateAsync", AdoptsResult),
        new(Ours, Caches, ".ctor", Releases),
        new(Ours, "*", "AddReloadable", AdoptsResult),

        // Putting into containers
        new(Framework, "*", Storing, Takes),
        new(Collection, "*", Storing, Takes),
        new(Framework, "Interlocked Volatile", "Exchange CompareExchange Write", Takes | Exchanges),
        new(Framework, "*", "TryAdd TrySetResult TryUpdate TryWrite Post", MayRefuse | Quiet),
        new(Framework, "ChannelWriter", "WriteAsync", MayCancel),
        new(Framework, "BlockingCollection", "Add", MayCancel),
        new(Framework, "*", "TryUpdate", Role.MakesNoError),
        new(Framework, "*", "GetOrAdd CompareExchange", MayIgnore),
        new(Anywhere, "*", "GetOrAdd AddOrUpdate CompareExchange SendAsync", MayDecline),
        new(Framework, "CacheExtensions", "Set", Takes),
        new(Framework, "Channel", "CreateBounded", MayEvict),
        new(Framework, "*", "Complete TryComplete CompleteAdding SetCanceled TrySetCanceled", Seals),
        new(Framework, "*", "SetException TrySetException", Seals),
        new(Framework, "Guid Interlocked", "NewGuid CreateVersion7 Increment", MakesUnequal),

        // Taking out of containers
        new(Anywhere, "*", "Clear Dequeue Pop Take TryDequeue TryPop TryRemove TryTake TryUpdate Remove", Removes),
        new(Framework, "ChannelReader", "ReadAsync TryRead ReadAllAsync", Gives),
        new(Framework, "BlockingCollection IProducerConsumerCollection", "Take TryTake GetConsumingEnumerable", Gives),
        new(Framework, Queues, "Dequeue TryDequeue Pop TryPop TryTake", Gives),
        new(Framework, "DataflowBlock", "Receive ReceiveAsync TryReceive ReceiveAllAsync", Gives),
        new(Framework, "Interlocked", "Exchange", Gives),
        new(Framework, Keyed + " CollectionExtensions", "Remove TryRemove", Gives | Drops),
        new(Framework, $"{Lists} {Keyed} {Queues} Array", "Clear Remove RemoveAt RemoveAll RemoveRange", Drops),
        new(Framework, Lists, "RemoveWhere RemoveFirst RemoveLast", Drops),
        new(Framework, Keyed + " List IList Collection", "this[]", Lends | Drops),
        new(Framework, "IReadOnlyDictionary " + Immutables, "this[] TryGetValue", Lends),
        new(Framework, Immutables, "Clear Remove RemoveAt RemoveAll RemoveRange SetItem", Role.Omits),
        new(Framework, Keyed + " CollectionExtensions", "TryGetValue GetValueOrDefault GetOrAdd AddOrUpdate", Lends),
        new(Framework, Keyed, "GetOrAdd", Serves),
        new(Framework, Keyed, "AddOrUpdate", Updates),
        new(Framework, "Object", "MemberwiseClone", Copies),
        new(Framework, Queues + " ChannelReader", "Peek TryPeek", Lends),
        new(Framework, Queries, "First FirstOrDefault Last LastOrDefault Single SingleOrDefault ElementAt", Lends),
        new(Framework, "Lazy ThreadLocal AsyncLocal", "Value", Lends),
        new(Framework, $"{Lists} {Keyed} {Queues} Array {Queries}", "Count Length IsEmpty Any", Counts),
        new(Framework, $"{Lists} {Queries} Array MemoryExtensions", "Contains IndexOf LastIndexOf Remove", Searches),
        new(Framework, $"{Lists} {Keyed} {Queues}", ".ctor AddRange InsertRange UnionWith ToArray", Copies),
        new(Framework, $"{Lists} {Keyed} {Queues} Array CollectionExtensions", "*", Quiet),

        // Service containers and caches
        new(Anywhere, "*", "GetService GetRequiredService", Lends | Serves | Quiet),
        new(Anywhere, "*", "GetKeyedService GetRequiredKeyedService", Lends | Serves | Quiet),
        new(Anywhere, MemoryCaches, "Get GetOrCreate GetOrCreateAsync TryGetValue", Lends | Serves),
        new(Framework, "EndpointRouteBuilderExtensions", Routing, Role.Injects | Role.KeepsCallback),
        new(Anywhere, "*", Registering, AdoptsResult),
        new(Anywhere, "*", Registering + " AddReloadable", Role.KeepsCallback),

        // Queries
        new(Framework, Queries, "*", Repeats),
        new(Framework, "List Array Parallel", "ForEach ForEachAsync For ForAsync ConvertAll", Repeats),
        new(Framework, Queries, "Select", Maps),
        new(Framework, Queries, "Where Skip SkipWhile SkipLast TakeWhile TakeLast DistinctBy ElementAt", Filters),
        new(Framework, Queries, "Last LastOrDefault Any All Count Sum Average Min Max MinBy MaxBy", Filters),
        new(Framework, Queries, "First FirstOrDefault Single SingleOrDefault Take", Picks),
        new(Framework, Queries, "OrderBy OrderByDescending ThenBy ThenByDescending Reverse", Buffers),
        new(Framework, Queries, "ToList ToArray ToHashSet ToListAsync ToArrayAsync", Buffers | Copies),
        new(Framework, "*", "ToDictionary ConvertAll", Buffers | Maps),
        new(Framework, "*", "ToImmutableArray ToImmutableList", Buffers | Copies),
        new(Framework, Queries, "AsEnumerable Cast OfType", Enumerates),
        new(Framework, "*", "GetEnumerator GetAsyncEnumerator WithCancellation", Enumerates | Quiet),
        new(Framework, "TaskAsyncEnumerableExtensions ConfiguredCancelableAsyncEnumerable", "*", Enumerates),
        new(Framework, "*", "MoveNext", Quiet),

        // Tasks and threads
        new(Framework, "*", "ConfigureAwait AsTask GetAwaiter Unwrap Preserve", Forwards | Quiet),
        new(Framework, "Thread Task", "Start", Forwards | Quiet),
        new(Framework, "*", "GetResult", Joins),
        new(Framework, Tasks, "Result Wait", Joins),
        new(Framework, "Task", "WaitAsync", StopsWaiting),
        new(Framework, "Task", "WhenAll WaitAll", WaitsForAll),
        new(Framework, "Task", "WhenAny WaitAny", WaitsForAny | Quiet),
        new(Framework, Tasks, "IsCompleted", Polls),
        new(Framework, Tasks, "IsCompletedSuccessfully IsFaulted IsCanceled Status Exception", Polls | MayDecline),
        new(Framework, Tasks, "FromResult", Completes | Quiet),
        new(Framework, "ValueTask", ".ctor", Completes | Quiet),
        new(Framework, "Task TaskFactory", "Run StartNew", Starts),
        new(Framework, "ThreadPool", "QueueUserWorkItem UnsafeQueueUserWorkItem", Starts | Registers | Quiet),
        new(Framework, "Thread Timer", ".ctor", Registers | Quiet),
        new(Framework, "CancellationToken", "Register UnsafeRegister", Registers | Quiet),
        new(Framework, "SynchronizationContext", "Post", Registers | Quiet),
        new(Framework, "HttpResponse", "OnCompleted", Registers | Quiet),
        new(Framework, "IChangeToken", "RegisterChangeCallback", Registers | Quiet),
        new(Framework, "ManualResetEventSlim CountdownEvent SemaphoreSlim", "Wait WaitAsync", AwaitsSignal | Quiet),
        new(Framework, "WaitHandle Barrier Thread", "WaitOne SignalAndWait Join", AwaitsSignal | Quiet),
        new(Framework, "TaskCompletionSource ChannelReader", "Task Completion ReadAllAsync", AwaitsSignal),
        new(Framework, "ChannelReader", "WaitToReadAsync", AwaitsSignal | Quiet),
        new(Framework, "ChannelWriter", "WaitToWriteAsync Complete TryComplete", Quiet),
        new(Framework, "Task Thread", "Yield Delay Sleep CompletedTask", Quiet),
        new(Anywhere, "*", "Forget FireAndForget SafeFireAndForget", Abandons),

        // Wrappers
        new(Framework, "StreamReader StreamWriter BinaryReader BinaryWriter BufferedStream", ".ctor", Wraps | Closes),
        new(Framework, "GZipStream DeflateStream BrotliStream ZLibStream ZipArchive", ".ctor", Wraps | Closes),
        new(Framework, "CryptoStream StreamContent TarReader TarWriter SslStream HttpClient", ".ctor", Wraps | Closes),
        new(Framework, "PipeReader PipeWriter XmlReader XmlWriter", "Create", Wraps),
        new(Framework, "MemoryStream NetworkStream Utf8JsonWriter ReadOnlySequence Progress", ".ctor", Wraps),
        new(Framework, "ByteArrayContent ReadOnlyMemoryContent BinaryData KeyValuePair Lazy", ".ctor", Wraps),
        new(Framework, "JsonDocument BinaryData KeyValuePair Tuple", "Parse FromBytes Create", Wraps),
        new(Framework, "HttpRequestMessage HttpResponseMessage", "Content", Wraps),
        new(Anywhere, Replies, "File Stream Bytes", Wraps | ClosesLater),
        new(Anywhere, Replies, "Ok Json", Wraps),
        new(Anywhere, "FileStreamResult FileContentResult", ".ctor", Wraps | ClosesLater),
        new(Framework, "HttpResponse", "RegisterForDispose RegisterForDisposeAsync", ClosesLater),
        new(Framework, "Stream TextReader TextWriter BinaryReader BinaryWriter Socket WaitHandle", "Close", Disposes),
        new(Framework, "StreamReader StreamWriter FileStream MemoryStream", "Close", Disposes),

        // Failure
        new(Anywhere, "*", "ThrowIfNull ThrowIfNullOrEmpty ThrowIfNullOrWhiteSpace", GuardsNull),
        new(Framework, "*", "EnsureSuccessStatusCode Throw", Throws),
        new(Anywhere, "*", "Fail FailFast Exit", Aborts),
        new(Anywhere, "*", "ToString Equals ReferenceEquals GetHashCode GetType", ToleratesSpent | Quiet),
        new(Framework, "Object", "ReferenceEquals", Compares),
        new(Framework, "Console Debug Trace LoggerExtensions Stopwatch GC Math String StringBuilder", "*", Quiet),
        new(Framework, "Interlocked Volatile Monitor Lock SemaphoreSlim ReaderWriterLockSlim", "*", Quiet),
        new(Framework, "Span ReadOnlySpan Memory ReadOnlyMemory MemoryExtensions Nullable TimeSpan", "*", Quiet),
        new(Framework, "TaskCompletionSource CancellationTokenSource ManualResetEventSlim Channel", "*", Quiet),

        // Roles
        new(Ours, Handles, "Value IsAlive UseCount Clone CloneAs TryClone Project Derive ToWeak", Role.Spares),
        new(Ours, "Shared AtomicShared", "Lease TryLease UseAsync DeriveAsync Load TryLoad", Role.Spares),
        new(Ours, "DisposeScope OwningChannel", "Defer Complete", Role.Spares),
        new(Ours, "DisposeScope", "Add", Role.Enlists),
        new(Ours, "OwningChannel", "SendAsync TrySend", Role.Sends),
        new(Ours, "DisposeScope", "Defer", Role.Defers),
        new(Framework, "CancellationToken", "Register", Role.Defers),
        new(Framework, "*", "Clear", Role.Clears),
        new(Framework, "Task", "ContinueWith", Role.Continues),
        new(Framework, "Task Enumerable", "*", Role.Gathers),
        new(Framework, "Channel", "Reader", Role.ReadingEnd),
        new(Framework, "Channel", "Writer", Role.WritingEnd),
        new(Framework, "Channel", "CreateUnbounded", Role.MakesUnbounded),
        new(Framework, "ChannelReader", "ReadAsync ReadAllAsync WaitToReadAsync", Role.WaitsForItem),
        new(Framework, "ChannelReader", "TryRead", Role.TakesQueued),
        new(Framework, "*", "WithCancellation", Role.AddsToken),
        new(Framework, "*", "Empty Split AsReadOnly", Role.IsEager),
        new(Framework, "Enumerable", "AsEnumerable", Role.Retypes),
        new(Framework, "GC Volatile Interlocked", "SuppressFinalize Read", Role.OnlyLooks),
        new(Framework, "*", "GetService GetRequiredService GetKeyedService GetRequiredKeyedService", Role.FindsService),
        new(Framework, "Monitor Lock Thread ReaderWriterLockSlim", "Enter EnterScope Wait Sleep EnterWriteLock",
            Role.Waits),
        new(Framework, "Monitor", "Enter Exit", Role.OnlyLooks),
        new(Anywhere, "Assert", "NotNull IsNotNull NotSame AreNotSame NotEqual AreNotEqual", Role.OnlyLooks),
        new(Framework, "CancellationToken CancellationTokenSource", "IsCancellationRequested", Role.ChangesAlone),
        new(Framework, "CancellationToken", "IsCancellationRequested", Role.StaysTrue),
        new(Framework, "Volatile Interlocked", "Read", Role.ChangesAlone),
    ];

    /// <summary>The flag that says whether a wrapper closes its argument, and the value that spares it.</summary>
    public static (string Name, bool Spares) ClosingFlagOf(string? wrapper) => wrapper switch
    {
        "SslStream" => ("leaveInnerStreamOpen", true),
        "NetworkStream" => ("ownsSocket", false),
        "HttpClient" => ("disposeHandler", false),
        _ => ("leaveOpen", true),
    };
}
