namespace Ownership.PackageTests;

/// <summary>A user's project, outside the checkout, that installs the package.</summary>
public sealed class Consumer(string folder, string name)
{
    public string Folder => folder;

    public string OutputFolder => Path.Combine(folder, "bin", "out");

    public Task<Outcome> BuildAsync() => Tool.DotnetAsync(folder, "build", "-o", OutputFolder);

    public Task<Outcome> PublishAsync() => Tool.DotnetAsync(folder, "publish", "-o", OutputFolder);

    public Task<Outcome> RunAsync(params string[] args) =>
        Tool.DotnetAsync(folder, [Path.Combine(OutputFolder, $"{name}.dll"), .. args]);

    public Task<Outcome> RunNativeAsync() =>
        Tool.RunAsync(Path.Combine(OutputFolder, OperatingSystem.IsWindows() ? $"{name}.exe" : name), folder);
}
