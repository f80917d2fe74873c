namespace Ownership.Internal;

/// <summary>
/// Removes matching items from any collection. Where items have a position it goes by that, not by Equals.
/// </summary>
internal static class Removal
{
    /// <summary>Returns the removed items. The predicate has seen every item before the first is removed.</summary>
    public static List<T> RemoveWhere<T>(ICollection<T> items, Func<T, bool> predicate)
    {
        bool isArray = items is T[];
        if (items.IsReadOnly && !isArray)
        {
            throw new NotSupportedException("The collection is read-only, so its owners cannot be removed.");
        }

        // Enumerated, not copied by its count, which a concurrent dictionary may outgrow.
        List<(T Item, int Index)> matches = [];
        int index = 0;
        foreach (T item in items)
        {
            if (!(isArray && item is null) && predicate(item))
            {
                matches.Add((item, index));
            }

            index++;
        }

        switch (items)
        {
            case T[] array:
                matches.ForEach(match => array[match.Index] = default!);
                break;
            case List<T> list:
                Compact(list, matches);
                break;
            case IList<T> list:
                for (int i = matches.Count - 1; i >= 0; i--)
                {
                    list.RemoveAt(matches[i].Index);
                }

                break;
            case LinkedList<T> linked:
                Unlink(linked, matches);
                break;
            default:
                // What another thread removed meanwhile is that thread's to dispose.
                matches.RemoveAll(match => !items.Remove(match.Item));
                break;
        }

        return matches.ConvertAll(static match => match.Item);
    }

    private static void Compact<T>(List<T> list, List<(T Item, int Index)> matches)
    {
        int removed = 0;
        for (int i = 0; i < list.Count; i++)
        {
            if (removed < matches.Count && matches[removed].Index == i)
            {
                removed++;
            }
            else if (removed > 0)
            {
                list[i - removed] = list[i];
            }
        }

        list.RemoveRange(list.Count - removed, removed);
    }

    private static void Unlink<T>(LinkedList<T> list, List<(T Item, int Index)> matches)
    {
        LinkedListNode<T>? node = list.First;
        for (int i = 0, removed = 0; removed < matches.Count; i++)
        {
            LinkedListNode<T> current = node!;
            node = current.Next;
            if (matches[removed].Index == i)
            {
                list.Remove(current);
                removed++;
            }
        }
    }
}
