namespace Ownership.Internal;

/// <summary>How a handle was spent, and where if that is known.</summary>
internal sealed class Spent
{
    public static readonly Spent Disposed = new(
        "disposed",
        "Use it before its end, or give the code that needs the value for longer an owner of its own.",
        place: null);

    public static readonly Spent Moved = new(
        "moved",
        "Use the handle or value that it was handed to; this one owns nothing now.",
        place: null);

    public static readonly Spent NeverTaken = new(
        "never taken, so it counts as disposed",
        "Check the result of TryLease before using its lease.",
        place: null);

    private readonly string _verb;
    private readonly string _advice;
    private readonly string? _place;

    private Spent(string verb, string advice, string? place)
    {
        _verb = verb;
        _advice = advice;
        _place = place;
    }

    public Spent At(string place) => new(_verb, _advice, place);

    public string Describe(Type handleType) => $"{Names.Of(handleType)}({_verb})";

    public ObjectDisposedException ToException(Type handleType)
    {
        string name = Names.Of(handleType);
        string where = _place is null ? "" : $" at {_place}";
        return new ObjectDisposedException(name, $"This {name} was {_verb}{where}. {_advice}");
    }
}
