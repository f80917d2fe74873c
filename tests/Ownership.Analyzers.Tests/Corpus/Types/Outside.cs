using System;
using System.Collections.Generic;
using Ownership;

/// <summary>The program around a case. It is C# 7.3, like most of the cases.</summary>
static class Outside
{
    [ThreadStatic] static List<Action> s_later;
    [ThreadStatic] static List<Func<bool>> s_checks;
    [ThreadStatic] static bool s_isSpoiled;

    public static Unique<string> One() => Unique.Create(new string('a', 1), _ => { });

    public static Unique<string> One(Action release) => Unique.Create(new string('a', 1), _ => release());

    public static Shared<string> Many() => One().MoveToShared();

    /// <summary>A handle that must outlive the case's object.</summary>
    [return: Borrowed]
    public static Shared<string> Lend()
    {
        var lent = Many();
        Keep(() => lent.IsAlive, lent.Dispose);
        return lent;
    }

    public static AtomicShared<string> LendSlot()
    {
        var slot = new AtomicShared<string>(Many());
        Keep(() => Succeeds(() => slot.Lease().Dispose()), slot.Dispose);
        return slot;
    }

    /// <summary>Runs after the object is disposed. The case is spoiled if this throws.</summary>
    public static void Later(Action action) => Keep(() => Succeeds(action), () => { });

    /// <summary>For code that disposal must not run.</summary>
    public static Shared<string> Never()
    {
        s_isSpoiled = true;
        return Many();
    }

    public static void Use(Unique<string> handle) => s_isSpoiled |= !handle.IsAlive;

    public static void Begin()
    {
        s_later = new List<Action>();
        s_checks = new List<Func<bool>>();
        s_isSpoiled = false;
    }

    /// <summary>Null if nothing outside depended on the object; else whether all of that is intact.</summary>
    public static bool? End()
    {
        var isIntact = s_checks.TrueForAll(check => check()) && !s_isSpoiled;
        s_later.ForEach(action => action());
        return s_checks.Count == 0 && isIntact ? (bool?)null : isIntact;
    }

    static void Keep(Func<bool> check, Action end)
    {
        s_checks.Add(check);
        s_later.Add(end);
    }

    static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
