namespace Ownership.PackageTests;

/// <summary>The test classes of this collection share one <see cref="LocalFeed"/>.</summary>
[CollectionDefinition(nameof(UsesLocalFeed))]
public sealed class UsesLocalFeed : ICollectionFixture<LocalFeed>;
