partial class Cases
{
    partial class EachOther
    {
        [AutoDispose]
        partial class Husband
        {
            Shared<Wife>? /*OWN010*/ _wife;
        }

        [AutoDispose]
        partial class Wife
        {
            Shared<Husband>? /*OWN010*/ _husband;
        }
    }

    partial class ThroughAList
    {
        [AutoDispose]
        partial class Team
        {
            List<Shared<Player>> /*OWN010*/ _players = new();
        }

        [AutoDispose]
        partial class Player
        {
            Shared<Team>? /*OWN010*/ Team { get; set; }
        }
    }

    partial class ThroughAUnique
    {
        [AutoDispose]
        partial class Parent
        {
            Unique<Child>? _child;
        }

        [AutoDispose]
        partial class Child
        {
            Shared<Parent>? /*OWN010*/ _parent;
        }
    }

    partial class Generic
    {
        [AutoDispose]
        partial class Source<T>
        {
            Shared<Sink<T>>? /*OWN010*/ _sink;
        }

        [AutoDispose]
        partial class Sink<T>
        {
            Shared<Source<T>>? /*OWN010*/ _source;
        }
    }
}
