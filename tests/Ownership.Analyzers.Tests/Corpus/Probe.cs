using System;
using System.Threading.Tasks;
using Ownership;

/// <summary>A value that logs its release. It is C# 7.3, like the classes that own it.</summary>
sealed class Probe : IDisposable, IAsyncDisposable
{
    public static string Log = "";

    private readonly string _name;
    private readonly Action _then;

    private Probe(string name, Action then)
    {
        _name = name;
        _then = then;
    }

    public static void Note(string name) => Log = (Log + " " + name).Trim();

    public static Unique<Probe> One(string name) => One(name, () => { });

    public static Unique<Probe> One(string name, Action then) => Unique.Create(new Probe(name, then));

    public static Unique<Probe> Failing(string name) => One(name, () => throw new InvalidOperationException(name));

    public static Shared<Probe> Many(string name) => One(name).MoveToShared();

    public void Dispose()
    {
        Note(_name);
        _then();
    }

    public async ValueTask DisposeAsync()
    {
        await Task.Yield();
        Note("~" + _name);
        _then();
    }
}
