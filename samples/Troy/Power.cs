namespace Troy;

/// <summary>A force that lasts for as long as anyone wields it or is under its influence.</summary>
public sealed class Power(string effect) : IDisposable
{
    // An audit's pictures label a value with the field of this name.
    private readonly string _name = effect ?? throw new ArgumentNullException(nameof(effect));

    /// <summary>Raised when the last of the power's owners gives it up.</summary>
    public event EventHandler? Released;

    public string Effect => _name;

    public void Dispose() => Released?.Invoke(this, EventArgs.Empty);

    public override string ToString() => $"the power {Effect}";
}
