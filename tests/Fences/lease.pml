/*
 * Leases of a count that may be hot or turn hot, while its handle is disposed or taken over.
 * READERS  1: one thread leases twice, and two race for the handle; 2: two lease once, and one has the handle
 */
#define HAS_HOT_COUNT
#include "library.pml"

/* Any lease that takes a share may be the one that opens the gate. */
inline maybe_go_fast() {
    if
    :: skip
    :: update(OTHER, COUNT, r, r | HOT);
       if
       :: (r & HOT) == 0 -> d_step { last_id = last_id + NEXT_ID; w = last_id | FAST }; update(OTHER, GATE, r, w)
       :: else
       fi
    fi
}

inline lease() {
    read(GATE_READ, GATE, w);
    if :: w & FAST -> try_note_fast() :: else fi;
    if
    :: (stamp & 1) == 0 -> w = 0; try_add(); if :: ok -> begin(NEVER_EQUAL); maybe_go_fast() :: else fi
    :: else
    fi;
    if :: stamp & 1 -> use_and_end_lease() :: else fi
}

proctype reader(byte me) {
    LOCALS;
    lease();
#if READERS == 1
    if :: lease() :: maybe_lease_elsewhere() fi;
#endif
    d_step { stamp = 0; note = 0; finished++ }
}

proctype owner(byte me) {
    LOCALS;
    if :: dispose() :: me == 2 -> take_over() fi;
    d_step { ok = false; finished++ }
}

init {
    byte me;
    LOCALS;
    atomic {
        read_options();
        memory[VALUE] = 1; memory[HANDLE] = ALIVE;
        if
        :: memory[COUNT] = ONE
        :: memory[COUNT] = ONE + HOT; memory[GATE] = NEXT_ID | FAST; last_id = NEXT_ID
        fi;
#if READERS == 1
        run reader(0); run_if_sound(owner(1)); run owner(2)
#else
        run reader(0); run reader(1); run owner(2)
#endif
    };
    ALL_DONE;
    dispose();
    check_the_end()
}
