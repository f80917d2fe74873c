// These tests build the library again, and restore further packages and runtimes while they run.
[assembly: AssemblyTrait("Category", "Extended")]

namespace Ownership.PackageTests;

/// <summary>The test classes of this collection share one <see cref="LocalFeed"/>.</summary>
[CollectionDefinition(nameof(UsesLocalFeed))]
public sealed class UsesLocalFeed : ICollectionFixture<LocalFeed>;
