global using static Ownership.Tests.Harness;
