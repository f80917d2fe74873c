class Cases : Fixture
{
    void BothBranches()
    {
        var image = Open();
        if (Check())
        {
            Consume(image);
        }
        else
        {
            image.Dispose();
        }
    }

    void ReturnAfterDispose()
    {
        var image = Open();
        if (Check())
        {
            image.Dispose();
            return;
        }

        Show(image);
        image.Dispose();
    }

    void NullTest()
    {
        var image = Find();
        if (image == null)
        {
            return;
        }

        Consume(image);
    }

    void NullPattern()
    {
        var image = Find();
        if (image is not null)
        {
            image.Dispose();
        }
    }

    void EmptyPropertyPattern()
    {
        if (Find() is { } image)
        {
            using (image)
            {
                Show(image);
            }
        }
    }

    void NegatedPattern()
    {
        if (_weak.Lock() is not { } image)
        {
            return;
        }

        Consume(image);
    }

    void TypePatternOnALocal()
    {
        var found = Find();
        if (found is Unique<Image> image)
        {
            image.Dispose();
        }
    }

    void SwitchOnANewOwner()
    {
        switch (Find())
        {
            case null:
                break;
            case var image:
                Consume(image);
                break;
        }
    }

    void SwitchStatement(int mode)
    {
        var image = Open();
        switch (mode)
        {
            case 0:
                Consume(image);
                break;
            case 1:
                _list.Add(image);
                break;
            default:
                image.Dispose();
                break;
        }
    }

    Unique<Image> SwitchExpression(DayOfWeek day) => day switch { DayOfWeek.Monday => Open(), _ => Find() ?? Open() };

    int SwitchExpressionWithoutDefault(bool wide)
    {
        var image = Open();
        var width = (wide ? 1 : 0) switch { 0 => 1, 1 => 2 };
        image.Dispose();
        return width;
    }

    Shared<Image> ReturnThroughConditional() => Check() ? Load() : _shared!.Clone();

    Shared<Image> ReturnThroughCoalesce()
    {
        var found = _weak.Lock();
        return found ?? Load();
    }

    Shared<Image>? ReturnThroughConditionalAccess() => _shared?.Clone();

    Unique<Image>? ReturnLocalOrNull()
    {
        var image = Find();
        return image != null ? image : null;
    }

    void CoalesceAssignment()
    {
        var image = Find();
        image ??= Open();
        Consume(image);
    }

    void SameFlagTwice(bool keep)
    {
        var image = Open();
        if (keep)
        {
            _list.Add(image);
        }

        Work();
        if (!keep)
        {
            image.Dispose();
        }
    }

    void CreatedAndDisposedUnderOneFlag(bool wanted)
    {
        Unique<Image>? image = null;
        if (wanted)
        {
            image = Open();
        }

        Work();
        if (wanted)
        {
            image!.Dispose();
        }
    }

    void SameComparisonTwice(int count)
    {
        var image = Open();
        if (count > 0)
        {
            Consume(image);
        }

        if (count <= 0)
        {
            Show(image);
            image.Dispose();
        }
    }

    void SameQuestionTwice(string name)
    {
        var image = Open();
        if (string.IsNullOrEmpty(name))
        {
            image.Dispose();
        }

        if (!string.IsNullOrEmpty(name))
        {
            Consume(image);
        }
    }

    void SamePatternTwice(int size, object target)
    {
        using var a = Open();
        using var b = Open();
        if (size is 1 or 2)
        {
            a.Dispose();
        }

        if (target is string)
        {
            b.Dispose();
        }

        if (!(size is 1 or 2) && !(target is string))
        {
            Show(a);
            Show(b);
        }
    }

    void DifferentConstants(DayOfWeek day)
    {
        using var image = Open();
        if (day == DayOfWeek.Monday)
        {
            Consume(image.Move());
        }

        if (day == DayOfWeek.Friday)
        {
            Show(image);
        }
    }

    void OwnsOnlyWhatItMade(Shared<Image>? given)
    {
        var isOwn = given == null;
        var image = given ?? Load();
        Show(image);
        if (isOwn)
        {
            image.Dispose();
        }
    }

    void TwoMadeTogether()
    {
        Unique<Image>? a = null, b = null;
        if (Check())
        {
            a = Open();
            b = Open();
        }

        if (a != null)
        {
            a.Dispose();
            b!.Dispose();
        }
    }

    void ErrorTextAsFlag()
    {
        var image = Open();
        string? error = null;
        if (Check())
        {
            image.Dispose();
            error = "bad";
        }

        if (error != null)
        {
            return;
        }

        Consume(image);
    }

    void GuardedByIsAlive()
    {
        using var image = Open();
        if (Check())
        {
            Consume(image.Move());
        }

        if (image.IsAlive)
        {
            Show(image);
        }
    }

    void GuardedByAnIsAlivePattern()
    {
        using var image = Open();
        if (Check())
        {
            image.Dispose();
        }

        if (image is { IsAlive: true })
        {
            Show(image);
        }
    }

    void DisposedUnlessTheSame(Shared<Image> current)
    {
        var next = Load();
        if (next != current)
        {
            next.Dispose();
        }
    }
}
