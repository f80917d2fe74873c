/*
 * ShareCount, ControlBlock, LeaseGate and LeaseCell, step for step, for one value with one handle. It must be released
 * exactly once, and never under a lease.
 *
 * SLOT      the handle is a slot's, and the gate its entry's; otherwise the gate is the block's
 * READERS   1: one thread leases twice, and two race to dispose the handle; 2: two lease once, and one disposes
 * NO_BARRIER, NO_FENCE   leave out the closer's barrier or the slow reader's fence, which must then show as a fault
 */
#define TAKEN 0
#define SPENT 1
#define HANDLE 2
#define GATE 3
#define STAMP(cell) (4 + 3 * (cell))
#define NOTE(cell) (5 + 3 * (cell))
#define CLAIM(cell) (6 + 3 * (cell))
#define WORDS 10

#define ONE 2
#define HOT 1
#define TURN 1
#define DEAD 128

#define FAST 1
#define NEVER_EQUAL 2
#define NEXT_ID 4
#define ID(word) ((word) & 252)

#include "memory.pml"

byte releases;
byte last_id;

/* The leases that are using the value now. */
byte users;

inline pay_if_noted(cell) {
    s = READ(STAMP(cell));
    if
    :: s & 1 ->
        r = READ(NOTE(cell));
        if
        :: ID(r) == ID(w) ->
            r = READ(STAMP(cell));
            if
            :: r == s ->
                c = READ(CLAIM(cell));
                if
                :: c <= s ->
                    add(TAKEN, ONE, r);
                    assert(r < DEAD);
                    compare_exchange(CLAIM(cell), s, c, r);
                    if :: r != c -> add(TAKEN, -ONE, r) :: else fi
                :: else
                fi
            :: else
            fi
        :: else
        fi
    :: else
    fi;
    d_step { r = 0; s = 0; c = 0 }
}

/* Leaves the old word in w. */
inline try_close() {
    exchange(GATE, 0, w);
    if
    :: ID(w) != 0 ->
#ifndef NO_BARRIER
        if :: w & FAST -> process_barrier() :: else fi;
#endif
        pay_if_noted(0);
        pay_if_noted(1)
    :: else
    fi
}

inline release() {
    d_step { assert(users == 0 && releases == 0); releases++ }
}

inline end_count() {
    do
    :: s = READ(SPENT) & 254;
       compare_exchange(TAKEN, DEAD, s, r);
       if
       :: r == s -> release(); break
       :: r == s + HOT ->
           try_close();
           if :: ID(w) != 0 -> add(TAKEN, -HOT, r) :: else -> break fi
       :: else -> break
       fi
    od;
    atomic { r = 0; s = 0; w = 0 }
}

inline drop_share() {
    add(TAKEN, -ONE, r);
    s = READ(SPENT);
    if :: (r | HOT) == (s | TURN) -> end_count() :: else -> d_step { r = 0; s = 0 } fi
}

inline begin(new_note) {
    d_step { note = new_note; stamp++ };
    write(NOTE(me), note);
    write(STAMP(me), stamp)
}

inline finish() {
    stamp++;
    write(STAMP(me), stamp)
}

inline keep_if_paid() {
    exchange(CLAIM(me), stamp + 1, r);
    if
    :: r == stamp -> note = NEVER_EQUAL; write(NOTE(me), note)
    :: else -> finish()
    fi
}

/* Any slow lease may be the one that makes its gate fast. */
inline maybe_go_fast() {
    if
    :: skip
#ifdef SLOT
    :: w = READ(GATE);
       if :: ID(w) != 0 -> compare_exchange(GATE, w | FAST, w, r) :: else fi
#else
    :: s = READ(TAKEN);
       if
       :: (s & HOT) == 0 ->
           compare_exchange(TAKEN, s + HOT, s, r);
           if
           :: r == s -> d_step { FENCED; last_id = last_id + NEXT_ID; memory[GATE] = last_id | FAST }
           :: else
           fi
       :: else
       fi
#endif
    fi
}

proctype reader(byte me; byte leases) {
    byte stamp, note, r, s, c, w;
    do
    :: leases == 0 -> break
    :: else ->
        leases--;
        w = READ(GATE);
        if
        :: w & FAST -> begin(w); r = READ(GATE); if :: r != w -> keep_if_paid() :: else fi
        :: else
        fi;
        if
        :: (stamp & 1) == 0 ->
#ifdef SLOT
            w = READ(GATE);
            if
            :: ID(w) != 0 ->
                note = ID(w) | NEVER_EQUAL;
                maybe_go_fast();
                begin(note);
#ifndef NO_FENCE
                FENCED;
#endif
                r = READ(GATE);
                if :: ID(r) != ID(note) -> keep_if_paid() :: else fi
            :: else
            fi
#else
            add(TAKEN, ONE, r);
            if :: r < DEAD -> begin(NEVER_EQUAL); maybe_go_fast() :: else fi
#endif
        :: else
        fi;
        d_step { r = 0; s = 0; w = 0 };
        if
        :: stamp & 1 ->
            d_step { assert(releases == 0); users++ };
            users--;
            finish();
            r = READ(GATE);
            if
            :: note == NEVER_EQUAL -> drop_share()
            :: note != NEVER_EQUAL && r != note ->
                exchange(CLAIM(me), stamp, r);
                if :: r == stamp - 1 -> drop_share() :: else fi
            :: else
            fi
        :: else
        fi
    od
}

proctype disposer(byte me) {
    byte r, s, c, w;
#ifdef SLOT
    /* Only the writer that took the entry out of the slot goes on. */
    try_close();
    if :: ID(w) == 0 -> goto done :: else fi;
#endif
    do
    :: s = READ(SPENT);
       r = READ(HANDLE);
       if
       :: r == 0 -> break
       :: r != 0 && (s & TURN) == 0 ->
           compare_exchange(TAKEN, DEAD, s + ONE, r);
           if :: r == s + ONE -> write(HANDLE, 0); release(); break :: else fi
       :: r != 0 && (s & TURN) == 0 ->
           compare_exchange(SPENT, s + ONE + TURN, s, r);
           if
           :: r == s ->
               write(HANDLE, 0);
               write(SPENT, s + ONE);
               r = READ(TAKEN);
               if :: (r & 254) == s + ONE -> end_count() :: else fi;
               break
           :: else
           fi
       :: else
       fi
    od;
done:
    skip
}

init {
    atomic {
        memory[HANDLE] = 1;
        last_id = NEXT_ID;
        if
#ifdef SLOT
        :: memory[TAKEN] = ONE; memory[GATE] = NEXT_ID
        :: memory[TAKEN] = ONE; memory[GATE] = NEXT_ID | FAST
#else
        :: memory[TAKEN] = ONE
        :: memory[TAKEN] = ONE + HOT; memory[GATE] = NEXT_ID | FAST
#endif
        fi;
#if READERS == 1
        run reader(0, 2); run disposer(1); run disposer(2)
#else
        run reader(0, 1); run reader(1, 1); run disposer(2)
#endif
    };
    timeout;
    assert(_nr_pr <= 2 && releases == 1)
}
