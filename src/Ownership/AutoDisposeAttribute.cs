namespace Ownership;

/// <summary>
/// Generates <c>Dispose</c> and <c>DisposeAsync</c> for a partial class. They call an optional
/// <c>partial void OnDisposing()</c>, then release the handle fields, auto-properties and collections of handles
/// in reverse order of declaration, except those marked <see cref="BorrowedAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AutoDisposeAttribute : Attribute;
