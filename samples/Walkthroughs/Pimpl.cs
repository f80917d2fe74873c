using Ownership;

namespace Walkthroughs;

/// <summary>A class whose state lives in a private object, which it copies deeply and replaces in one step.</summary>
internal static class Pimpl
{
    public static void Run(TextWriter output)
    {
        using var original = new Scroll("Sing", output);
        using Scroll copy = original.Copy();
        copy.Append(", goddess");
        output.WriteLine($"After a deep copy and an edit: original '{original.Text}', copy '{copy.Text}'");

        original.Assign(copy);
        copy.Append(", of rage");
        output.WriteLine($"After assignment and an edit: original '{original.Text}', copy '{copy.Text}'");

        original.Assign(original);
        output.WriteLine($"After assignment to itself: original '{original.Text}'");
    }

    private sealed class Scroll : IDisposable
    {
        private Unique<Parchment> _parchment;

        public Scroll(string text, TextWriter output)
            : this(new Parchment(text, output))
        {
        }

        private Scroll(Parchment parchment) => _parchment = Unique.Create(parchment);

        public string Text => _parchment.Value.Text;

        public void Append(string text) => _parchment.Value.Text += text;

        public Scroll Copy() => new(_parchment.Value.Copy());

        // Only the copy can fail, and it comes before any change. The temporary takes the old state with it.
        public void Assign(Scroll other)
        {
            using Scroll temporary = other.Copy();
            (_parchment, temporary._parchment) = (temporary._parchment, _parchment);
        }

        public void Dispose() => _parchment.Dispose();

        private sealed class Parchment(string text, TextWriter output) : IDisposable
        {
            public string Text { get; set; } = text;

            public Parchment Copy() => new(Text, output);

            public void Dispose() => output.WriteLine($"  released parchment '{Text}'");
        }
    }
}
