namespace Troy;

/// <summary>A thing that only one human can hold at a time.</summary>
public sealed class Artifact(string name) : IDisposable
{
    /// <summary>Raised when the artifact's owner gives it up.</summary>
    public event EventHandler? Released;

    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    public void Dispose() => Released?.Invoke(this, EventArgs.Empty);

    public override string ToString() => $"the artifact {Name}";
}
