namespace Samples.Tests.Support;

/// <summary>
/// Kestrel gives each request a fresh execution context, which only an audit of the whole process reaches. That would
/// see the handles of other tests too, so none runs beside these.
/// </summary>
[CollectionDefinition(nameof(AuditsTheProcess), DisableParallelization = true)]
public sealed class AuditsTheProcess;
