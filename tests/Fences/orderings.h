/* The orderings that the library's comments rely on. The check weakens each in turn. */
#define NOTHING 0
#define OTHER 1            /* an access that is never weakened */

#define DROP 2             /* ShareCount.Drop */
#define ADD 3              /* ShareCount.TryAdd, with the read before its swap */
#define OPEN 4             /* ShareCount.Open */
#define COUNT_READ 5       /* the other reads of the count */
#define STRUCT_BARRIER 6   /* ControlBlock<T>.TryRead */
#define OBSERVE 7          /* ControlBlock.TryObserve */
#define SPEND_THEN_DROP 8  /* the swap of a handle, and the drop after it */

#define GATE_READ 9        /* LeaseGate.Word */
#define CLOSE 10           /* the swap in LeaseGate.TryClose */
#define BARRIER 11         /* the process-wide barrier after it */
#define NOTE_WRITE 12      /* a lease's note */
#define BEGIN 13           /* the stamp of a lease that has no fence */
#define SLOW_BEGIN 14      /* the stamp of a slot's slow lease */
#define END 15             /* the stamp that ends a lease */
#define SCAN 16            /* the reads of LeaseCell.RunningStamp */
#define SECOND_STAMP 17    /* its second read of the stamp, which is left out */
#define PAYMENT 18         /* the share, and then the claim */
#define SLOT_SWAP 19       /* AtomicShared's swap of its entry */

#define REACH_WRITE 20     /* ThreadCells.Extend */
#define REACH_READ 21      /* ThreadCells.InReach */
#define SWEEP_BEGIN 22     /* ReaderList.Sweep */
#define SWEEP_END 23

/* The halves of a fence. */
#define RELEASES 4
#define ACQUIRES 8
