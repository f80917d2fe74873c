using System.Reflection;
using System.Runtime.InteropServices;
using CommunityToolkit.Mvvm.ComponentModel;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>Properties that CommunityToolkit.Mvvm's generator implements, which no other generator can see.</summary>
public class MvvmTests
{
    private const string Partial = "[ObservableProperty] public partial Shared<Image>? Shown { get; set; }";
    private const string Field = "[ObservableProperty] private Shared<Image>? _shown;";
    private const string Fill = "public Subject() => Shown = Load();";

    [CurrentCompilerTheory]
    [InlineData(Partial)]
    [InlineData(Field)]
    public async Task AutoDispose_ObservableProperty_IsReleased(string property)
    {
        var subject = Build("[AutoDispose]", "", property + Fill);

        Assert.Equal("", await subject.ReportAsync());
        Assert.Equal((1, 0), subject.CountHandles());
    }

    [CurrentCompilerTheory]
    [InlineData(Partial, "", "OWN009 Shown", 1)]
    [InlineData(Field, "", "OWN009 _shown", 1)]
    [InlineData(Partial, "Shown?.Dispose();", "", 0)]
    [InlineData(Field, "Shown?.Dispose();", "", 0)]
    [InlineData(
        Partial + "partial void OnShownChanged(Shared<Image>? oldValue, Shared<Image>? newValue)"
            + " => oldValue?.Dispose();",
        "Shown = null;",
        "",
        0)]
    public async Task Dispose_ByHand_IsReportedJustIfItLeaks(string property, string release, string report, int left)
    {
        var subject = Build("", ", IDisposable", $"{property}{Fill} public void Dispose() {{ {release} }}");

        Assert.Equal(report, await subject.ReportAsync());
        Assert.Equal((1, left), subject.CountHandles());
    }

    [CurrentCompilerTheory]
    [InlineData("[Borrowed]" + Partial + "public void Show(Shared<Image> image) => Shown = image;", "")]
    [InlineData(Partial + "public void Show(Shared<Image> image) => Shown = image;", "OWN002 image, OWN004 Shown")]
    [InlineData(Partial + "public void Show() => Shown = Load();", "OWN004 Shown")]
    [InlineData(
        Partial + "public void Show() => Shown = Load();"
            + "partial void OnShownChanged(Shared<Image>? oldValue, Shared<Image>? newValue) => oldValue?.Dispose();",
        "")]
    [InlineData(
        Partial + "public async void Show() => Shown = await LoadAsync();",
        "OWN004 Shown, OWN019 Shown = await LoadAsync()")]
    [InlineData(
        "[ObservableProperty] public partial AtomicShared<Image> Slot { get; set; }"
            + "public Subject(AtomicShared<Image> slot) => Slot = slot;",
        "OWN031 Slot")]
    public async Task Analyze_ObservableProperty_IsLikeAnyOther(string members, string report) =>
        Assert.Equal(report, await Build("[AutoDispose]", "", members).ReportAsync());

    private static Subject Build(string mark, string interfaces, string members)
    {
        var generators = Assembly.LoadFrom(Compiler.PathOf("CommunityToolkit.Mvvm.SourceGenerators.dll")).GetTypes()
            .Where(type => type.Name == "ObservablePropertyGenerator")
            .Select(type => ((IIncrementalGenerator)Activator.CreateInstance(type)).AsSourceGenerator());
        var source = "using CommunityToolkit.Mvvm.ComponentModel;"
            + $"{mark} partial class Subject : ObservableObject{interfaces} {{ {members} }}";
        var compilation = Compiler.WithFixture(Compiler.Parse(source)).AddReferences(
            MetadataReference.CreateFromFile(typeof(ObservableObject).Assembly.Location),
            MetadataReference.CreateFromFile(
                Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.ObjectModel.dll")));
        return new Subject(compilation, [.. generators]);
    }
}
