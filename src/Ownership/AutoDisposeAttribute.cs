namespace Ownership;

/// <summary>
/// Generates <c>Dispose</c> and <c>DisposeAsync</c> for a partial class. They call an optional
/// <c>partial void OnDisposing()</c>, then release the handles in its fields and auto-properties in reverse order of
/// declaration, except those marked <see cref="BorrowedAttribute"/>.
/// </summary>
/// <remarks>
/// Handles in collections and tuples are released too, and so are those in a lazy value, a task or a channel that the
/// class makes and keeps to itself. Any other member that holds a handle gets a warning.
/// </remarks>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AutoDisposeAttribute : Attribute;
