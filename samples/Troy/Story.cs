using static Troy.Deeds;

namespace Troy;

/// <summary>The story, in two halves: the graph is drawn between them, when most is owned.</summary>
internal static class Story
{
    public const string Title = "THE LAST SUMMER OF TROY";

    public static void TellRise(Stage stage)
    {
        stage.Enter("Hector", "Ajax", "Cassandra", "Paris");
        stage.Scene("Hector and Ajax arm for a duel.", () =>
        {
            GiveNewArtifact(stage["Hector"], "Silver Sword");
            GiveNewArtifact(stage["Ajax"], "Purple Belt");
        });
        stage.Scene(
            "Night ends it with no winner, so they trade gifts.",
            () => ExchangeArtifacts(stage["Hector"], stage["Ajax"]));
        stage.Scene(
            "Cassandra dreams of fire, and wakes with a power.",
            () => ManifestPower(stage["Cassandra"], "Dread"));
        stage.Scene("She cries out from the wall, and three men hear her.", () =>
        {
            UsePower(stage["Cassandra"], stage["Hector"]);
            UsePower(stage["Cassandra"], stage["Ajax"]);
            UsePower(stage["Cassandra"], stage["Paris"]);
        });
        stage.Scene("Paris hides his fear behind a smile, and wins his brother over.", () =>
        {
            ManifestPower(stage["Paris"], "Charm");
            UsePower(stage["Paris"], stage["Hector"]);
        });
    }

    public static void TellFall(Stage stage)
    {
        stage.Scene(
            "Charmed, Hector trades his belt to Paris for nothing at all.",
            () => ExchangeArtifacts(stage["Hector"], stage["Paris"]));
        stage.Scene(
            "Paris is offered a bow, and drops the belt in the dust.",
            () => GiveNewArtifact(stage["Paris"], "Horn Bow"));
        stage.Scene("Ajax falls. His sword goes with him, and the Dread weakens.", () => stage.Exit("Ajax"));
        stage.Scene("Cassandra is shut away, but her Dread lives on in Paris.", () => stage.Exit("Cassandra"));
        stage.Scene(
            "Hector has no power but plain sense. He talks Paris out of his fear.",
            () => UsePower(stage["Hector"], stage["Paris"]));
        stage.Scene("So nobody is afraid of the horse.", () => stage.Exit("Hector", "Paris"));
    }
}
