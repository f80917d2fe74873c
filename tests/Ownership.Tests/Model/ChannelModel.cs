using System.Threading.Channels;

namespace Ownership.Tests.Model;

/// <summary>What a channel should hold and who should be waiting on it, in plain lists.</summary>
internal sealed class ChannelModel(int capacity, BoundedChannelFullMode whenFull)
{
    private readonly List<(Call Call, Parcel Parcel)> _senders = [];
    private readonly List<Call> _receivers = [];

    public enum Outcome
    {
        Done,
        Cancelled,
        Closed,
    }

    public List<Parcel> Queue { get; } = [];

    public bool IsClosed { get; private set; }

    public bool WouldTake => !IsClosed && (Queue.Count < capacity || whenFull != BoundedChannelFullMode.Wait);

    public void Send(Call call, Parcel parcel)
    {
        if (IsClosed)
        {
            call.Outcome = Outcome.Closed;
        }
        else if (_receivers is [Call receiver, ..])
        {
            _receivers.RemoveAt(0);
            (receiver.Waits, receiver.Received) = (0, parcel);
        }
        else if (!WouldTake)
        {
            (call.Waits, parcel.Shares) = (call.Waits + 1, parcel.Shares + 1);
            _senders.Add((call, parcel));
        }
        else
        {
            parcel.Shares++;
            Queue.Add(parcel);
            if (Queue.Count > capacity)
            {
                Take(whenFull switch
                {
                    BoundedChannelFullMode.DropOldest => 0,
                    BoundedChannelFullMode.DropNewest => capacity - 1,
                    _ => capacity,
                });
            }
        }
    }

    /// <summary>The receiver disposes what it gets.</summary>
    public void Receive(Call call)
    {
        if (Queue.Count > 0)
        {
            call.Received = Take(0);
            if (_senders is [var (sender, parcel), ..])
            {
                _senders.RemoveAt(0);
                sender.Waits--;
                Queue.Add(parcel);
            }
        }
        else if (IsClosed)
        {
            call.Outcome = Outcome.Closed;
        }
        else
        {
            call.Waits++;
            _receivers.Add(call);
        }
    }

    public void Cancel(Call call) => Fail(waiting => waiting == call, _ => Outcome.Cancelled);

    /// <summary>A publisher fails when the broadcast closes, but not when one subscriber does.</summary>
    public void Close(bool byBroadcast = false)
    {
        IsClosed = true;
        Fail(_ => true, call => call.IsPublish && !byBroadcast ? call.Outcome : Outcome.Closed);
    }

    public void CloseAndEmpty()
    {
        Close();
        while (Queue.Count > 0)
        {
            Take(0);
        }
    }

    private Parcel Take(int index)
    {
        Parcel parcel = Queue[index];
        Queue.RemoveAt(index);
        parcel.Shares--;
        return parcel;
    }

    private void Fail(Predicate<Call> isFailing, Func<Call, Outcome> outcome)
    {
        var senders = _senders.FindAll(sender => isFailing(sender.Call));
        senders.ForEach(sender => sender.Parcel.Shares--);
        foreach (Call call in senders.Select(sender => sender.Call).Concat(_receivers.FindAll(isFailing)))
        {
            (call.Waits, call.Outcome) = (call.Waits - 1, outcome(call));
        }

        _senders.RemoveAll(sender => isFailing(sender.Call));
        _receivers.RemoveAll(isFailing);
    }

    /// <summary>A value, and how many shares of it the channels and their waiting senders should have.</summary>
    public sealed class Parcel(Shared<Probe> handle)
    {
        public Probe Probe { get; } = handle.Value;

        public Weak<Probe> Weak { get; } = handle.ToWeak();

        public int Shares { get; set; }
    }

    /// <summary>A send, publish or receive, and how it should end once it has no waits left.</summary>
    public sealed class Call
    {
        public bool IsPublish { get; init; }

        public int Waits { get; set; }

        public Outcome Outcome { get; set; }

        public Parcel Received { get; set; }
    }
}
