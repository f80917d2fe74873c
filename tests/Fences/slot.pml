/*
 * Leases and loads of a slot, while a writer stores a value and then empties the slot. The gate is the entry's.
 * READERS  1: one thread leases twice, and another loads; 2: two lease once
 */
#include "library.pml"

#define SLOT EXPIRY

inline try_note_fenced() {
    note = ID(w) | NEVER_EQUAL;
    if :: skip :: compare_exchange(OTHER, GATE, r, w | FAST, w) fi;
    write(NOTE_WRITE, NOTE(me), note);
    stamp++;
    update_aside(SLOW_BEGIN, STAMP(me), r, stamp);
    read(GATE_READ, GATE, r);
    if :: ID(r) != ID(note) -> keep_if_paid() :: else fi
}

/* Whoever finds the entry closed or spent must then find that it has left the slot. */
inline check_replaced() {
    read(OTHER, SLOT, r);
    d_step { check(r == 0); w = 0; note = 0 }
}

inline lease() {
    read(OTHER, SLOT, r);
    if
    :: r == 1 ->
        read(GATE_READ, GATE, w);
        if
        :: w & FAST -> try_note_fast()
        :: (w & FAST) == 0 && ID(w) != 0 -> try_note_fenced()
        :: else
        fi;
        if :: stamp & 1 -> use_and_end_lease() :: else -> check_replaced() fi
    :: else
    fi
}

proctype reader(byte me) {
    LOCALS;
#if READERS == 1
    maybe_lease_elsewhere();
    lease();
    if :: lease() :: maybe_lease_elsewhere() fi;
#else
    lease();
#endif
    d_step { stamp = 0; finished++ }
}

proctype loader(byte me) {
    LOCALS;
    read(OTHER, SLOT, r);
    if
    :: r == 1 -> try_clone(); if :: ok -> use(); drop_share() :: else -> check_replaced() fi
    :: else
    fi;
    finished++
}

proctype writer(byte me) {
    LOCALS;
    plain_write(VALUE, 1);
    plain_write(GATE, NEXT_ID);
    update(SLOT_SWAP, SLOT, r, 1);
    update(SLOT_SWAP, SLOT, r, 0);
    try_close();
    dispose();
    finished++
}

init {
    byte me;
    atomic {
        read_options();
        memory[COUNT] = ONE; memory[HANDLE] = ALIVE;
#if READERS == 1
        run reader(0); run_if_sound(loader(1)); run writer(2)
#else
        run reader(0); run reader(1); run writer(2)
#endif
    };
    ALL_DONE;
    check_the_end()
}
