using System;
using System.Collections.Generic;
using System.Threading.Channels;
using System.Threading.Tasks;
using Ownership;
using Ownership.Channels;

[AutoDispose]
internal sealed partial class Hold
{
    private readonly Lazy<Unique<string>> _lazy = new Lazy<Unique<string>>(() => Cargo("lazy"));
    private readonly Task<Unique<string>> _task = Task.FromResult(Cargo("task"));
    private readonly (Unique<string>, int)? _nullable = (Cargo("nullable"), 1);
    private readonly IEnumerable<Unique<string>> _sequence = new[] { Cargo("sequence") };
    private readonly Channel<Unique<string>> _channel = Channel.CreateUnbounded<Unique<string>>();
    private readonly OwningChannel<Unique<string>> _owning = new OwningChannel<Unique<string>>();

    private static Unique<string> Cargo(string name) => Unique.Create(name, cargo => Console.WriteLine(cargo));

    private static void Main()
    {
        using (var hold = new Hold())
        {
            hold.Fill();
        }
    }

    private void Fill()
    {
        GC.KeepAlive(_lazy.Value.Value);
        _owning.TrySend(Cargo("owning"));
        Unique<string> cargo = Cargo("channel");
        if (!_channel.Writer.TryWrite(cargo))
        {
            cargo.Dispose();
        }
    }
}
