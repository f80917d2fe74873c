using Ownership;

// Each handle below is declared nullable, and is used where only the library's annotations say that it is not null.
using var shared = Shared.Create("text");
if (shared.TryClone(out Shared<string>? clone))
{
    clone.Dispose();
}

if (shared.TryCloneAs(out Shared<object>? cast))
{
    cast.Dispose();
}

if (shared.ToWeak().TryLock(out Shared<string>? locked))
{
    locked.Dispose();
}

if (new SharedCache<int, string>().TryGet(1, out Shared<string>? cached))
{
    cached.Dispose();
}

if (shared.TryMoveToUnique(out Unique<string>? sole))
{
    sole.Dispose();
}

Unique<string>? full = null;
Unique<string>? empty = null;
Unique.Reset(ref full, Unique.Create("unique"));
Console.WriteLine(full.Value.Length);
Unique.Swap(ref full, ref empty);
Console.WriteLine(empty.Value.Length);
Unique.Reset(ref empty);

// A variable that is never null can be reset and swapped too.
Shared<string> first = Shared.Create("first");
Shared<string> second = Shared.Create("second");
Shared.Reset(ref first, Shared.Create("third"));
Shared.Swap(ref first, ref second);
Console.WriteLine(Shared.MakeExclusive(ref first, text => text).Length + second.Value.Length);
first.Dispose();
second.Dispose();

List<Unique<string>?> gaps = [null, Unique.Create("item")];
gaps.DisposeWhere(item => item is null);
gaps.DisposeAll();
