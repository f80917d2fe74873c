using System.Threading.Channels;
using Ownership;
using Portable;

Console.WriteLine($".NET {Environment.Version.Major}");

using (new Mailbox(BoundedChannelFullMode.Wait))
{
}

await using (var mailbox = new Mailbox(BoundedChannelFullMode.DropOldest))
{
    for (int length = 1; length <= 3; length++)
    {
        await mailbox.PostAsync(length);
    }

    await foreach (Unique<Memory<byte>> letter in mailbox.CloseAndReadAsync())
    {
        await using (letter)
        {
            Console.WriteLine($"{letter.Value.Length} bytes");
        }
    }
}

Console.WriteLine("done");
