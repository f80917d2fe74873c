namespace Ownership.Hosting.Internal;

/// <summary>
/// One more name for a <see cref="Reloadable{T}"/>. A container disposes what it resolved last, first. Resolving this
/// name after the first load puts the value's release ahead of the singletons that its factory asked for.
/// </summary>
internal interface IDisposedFirst<T>;
