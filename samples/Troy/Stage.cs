using Ownership;

namespace Troy;

/// <summary>Owns the humans of a story, and shows what each scene does to them.</summary>
internal sealed class Stage : IDisposable
{
    private readonly List<Unique<Human>> _cast = [];
    private readonly TextWriter _output;
    private readonly EventHandler _announce;
    private int _scenes;

    public Stage(TextWriter output)
    {
        _output = output;
        _announce = (released, _) => output.WriteLine($"    * Released: {released}.");
    }

    public Human this[string name] => _cast.Single(human => human.Value.Name == name).Value;

    public void Enter(params string[] names)
    {
        foreach (string name in names)
        {
            _cast.Add(Unique.Create(new Human(name)));
        }
    }

    public void Exit(params string[] names) => _cast.DisposeWhere(human => names.Contains(human.Value.Name));

    public void Scene(string caption, Action act)
    {
        _output.WriteLine();
        _output.WriteLine($"{++_scenes,2}. {caption}");
        act();
        _cast.ForEach(human => WatchReleases(human.Value));
        ShowCast();
    }

    public void Dispose() => _cast.DisposeAll();

    // Removing the handler first keeps it single on what was there in an earlier scene.
    private void WatchReleases(Human human)
    {
        if (human.Possession?.Value is { } artifact)
        {
            artifact.Released -= _announce;
            artifact.Released += _announce;
        }

        if (human.OwnPower?.Value is { } power)
        {
            power.Released -= _announce;
            power.Released += _announce;
        }
    }

    private void ShowCast()
    {
        if (_cast.Count == 0)
        {
            return;
        }

        _output.WriteLine();
        ShowRow("WHO", "POSSESSION", "OWN POWER", "INTENSITY", "INFLUENCED BY");
        foreach (Human human in _cast.Select(handle => handle.Value))
        {
            ShowRow(
                human.Name,
                human.Possession?.Value.Name ?? "-",
                human.OwnPower?.Value.Effect ?? "-",
                $"{Deeds.PowerIntensity(human)}",
                human.InfluencedBy?.Value.Effect ?? "-");
        }
    }

    private void ShowRow(string name, string possession, string power, string intensity, string influence) =>
        _output.WriteLine($"    {name,-11}{possession,-14}{power,-11}{intensity,-11}{influence}");
}
