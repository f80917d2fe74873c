using System;
using System.Buffers;
using System.IO;
using System.Threading.Tasks;
using Ownership;
using Ownership.Buffers;

// CA2000 reports each marked creation. Those marked 'adopted' are then suppressed.
class Cases
{
    sealed class Thing : IDisposable, IMemoryOwner<byte>
    {
        public Thing() { }
        public Thing(Thing inner) { }
        public Memory<byte> Memory => default;
        public void Dispose() { }
    }

    interface ISink { void Put([TakesOwnership] Thing thing); }

    sealed class Sink : ISink { public void Put(Thing thing) { } }

    static void Take([TakesOwnership] IDisposable thing) { }
    static void TakeAll([TakesOwnership] params Thing[] things) { }
    static void TakeSecond(Thing lent, [TakesOwnership] Thing taken) { }
    static bool Check() => Environment.TickCount > 0;

    Shared<FileStream> Create(string path) => Shared.Create(/*adopted*/ File.OpenRead(path));
    Unique<Thing> Constructor() => new Unique<Thing>(/*adopted*/ new Thing());
    Shared<IDisposable> Converted() => new(/*adopted*/ new Thing(), thing => thing.Dispose());
    Unique<Memory<byte>> Memory() => OwnedMemory.Adopt(/*adopted*/ new Thing());
    Unique<Thing> Choice() => Unique.Create(Check() ? /*adopted*/ new Thing() : /*adopted*/ new Thing());
    Shared<Thing> Moved() => /*adopted*/ Unique.Create(/*adopted*/ new Thing()).MoveToShared();
    void Handle() => Take(/*adopted*/ Shared.Create("text"));
    void Several() => TakeAll(new Thing(), new Thing());
    void Inherited(Sink sink) => sink.Put(/*adopted*/ new Thing());
    void Scope(DisposeScope scope) => scope.Add(/*adopted*/ new Thing());
    void OneOfTwo() => TakeSecond(taken: /*adopted*/ new Thing(), lent: /*leaked*/ new Thing());
    Unique<Thing> Inner() => Unique.Create(/*adopted*/ new Thing(/*leaked*/ new Thing()));
    Unique<Thing> NeverReleased() => Unique.Create(/*leaked*/ new Thing(), _ => { });
    Shared<Thing> Cached(SharedCache<int, Thing> cache) => cache.GetOrCreate(1, _ => new Thing());
    Shared<Thing> Derived(Shared<string> parent) => parent.Derive(_ => new Thing());

    ValueTask<Shared<Thing>> CachedAsync(SharedCache<int, Thing> cache) =>
        cache.GetOrCreateAsync(1, (_, _) => Task.FromResult(new Thing()));

    async Task Awaited()
    {
        var thing = /*adopted*/ new Thing();
        await Task.Yield();
        await using var owner = Unique.Create(thing);
    }

    void FromOut(SharedCache<int, Thing> cache)
    {
        if (TryMake(/*adopted*/ out var thing))
        {
            Take(thing);
        }

        TryMake(/*leaked*/ out var other);
    }

    static bool TryMake(out Thing thing) => (thing = new Thing()) != null;

    Shared<Thing> RejectedAfterItIsMade() => Fill(/*leaked*/ out var thing) ? Shared.Create(thing) : null;

    static bool Fill(out Thing thing) => (thing = new Thing()).Memory.IsEmpty;

    void InALambda() => Array.ForEach([1], _ => Take(new Thing()));

    void Committed(out DisposeScope kept)
    {
        var scope = /*adopted*/ new DisposeScope();
        kept = scope.Move();
    }

    Shared<Thing> Local()
    {
        var thing = /*adopted*/ new Thing();
        Check();
        return Shared.Create(thing);
    }

    Shared<Memory<byte>> DisposedByTheRelease()
    {
        var thing = /*adopted*/ new Thing();
        return Shared.Create(thing.Memory, _ => thing.Dispose());
    }

    void LocalHandleMoved()
    {
        var handle = /*adopted*/ Unique.Create("text");
        Take(handle.Move());
    }

    void AdoptedOrDisposed()
    {
        Thing thing;
        thing = /*adopted*/ new Thing();
        if (Check())
        {
            thing.Dispose();
            return;
        }

        Take(thing);
    }

    void NullTested()
    {
        var thing = Check() ? /*adopted*/ new Thing() : null;
        if (thing is not null)
        {
            Take(thing);
        }
    }

    void DisposedOnFailure()
    {
        var thing = /*adopted*/ new Thing();
        try
        {
            if (Check())
            {
                throw new IOException();
            }
        }
        catch
        {
            thing.Dispose();
            throw;
        }

        Take(thing);
    }

    void InALoopInALocalFunction()
    {
        Fill();

        void Fill()
        {
            while (Check())
            {
                var thing = /*adopted*/ new Thing();
                Take(thing);
            }
        }
    }

    void EarlyReturn()
    {
        var thing = /*leaked*/ new Thing();
        if (Check())
        {
            return;
        }

        Take(thing);
    }

    void Thrown()
    {
        var thing = /*leaked*/ new Thing();
        if (Check())
        {
            throw new IOException();
        }

        Take(thing);
    }

    void Overwritten()
    {
        var thing = /*leaked*/ new Thing();
        thing = /*adopted*/ new Thing();
        Take(thing);
    }

    void Skipped()
    {
        while (Check())
        {
            var thing = /*leaked*/ new Thing();
            if (Check())
            {
                continue;
            }

            Take(thing);
        }
    }

    void Swallowed()
    {
        var thing = /*leaked*/ new Thing();
        try
        {
            Check();
            Take(thing);
        }
        catch (IOException)
        {
        }
    }

    void AdoptedBefore()
    {
        var thing = /*adopted*/ new Thing();
        Take(thing);
        thing = /*leaked*/ new Thing();
    }

    void HandleDropped() => /*leaked*/ Shared.Create(/*adopted*/ new Thing());
}
