using Ownership;

namespace Walkthroughs;

/// <summary>A ship signs itself up for a fleet, which then keeps it alive on the count that it already has.</summary>
internal static class FromThis
{
    public static void Run(TextWriter output)
    {
        List<Shared<Ship>> fleet = [];
        var argo = new Ship("Argo", output);
        try
        {
            argo.Join(fleet);
        }
        catch (InvalidOperationException)
        {
            output.WriteLine("A ship that no Shared owns cannot share itself.");
        }

        using (var builder = Shared.Create(argo))
        {
            builder.Value.Join(fleet);
            output.WriteLine($"Once owned, it joins the fleet: count {builder.UseCount}");
        }

        output.WriteLine($"Its builder is gone, and the fleet keeps it: count {fleet[0].UseCount}");
        fleet.DisposeAll();
    }

    private sealed class Ship(string name, TextWriter output) : EnableSharedFromThis<Ship>, IDisposable
    {
        public void Join(List<Shared<Ship>> fleet) => fleet.Add(SharedFromThis());

        public void Dispose() => output.WriteLine($"  released {name}");
    }
}
