/*
 * The steps of ShareCount, ControlBlock, Share, TakeOver, LeaseGate and LeaseCell, for one value and one gate. It must
 * be released exactly once, after every use; an observer must hear of that; and no loop may go round while nothing has
 * changed. The second block that MakeExclusive makes is left out.
 */
#define VALUE 0
#define COUNT 1
#define HANDLE 2
#define EXPIRY 3
#define GATE 4
#define STAMP(cell) (5 + 3 * (cell))
#define NOTE(cell) (6 + 3 * (cell))
#define CLAIM(cell) (7 + 3 * (cell))
#define WORDS 11

#define HOT 1
#define ONE 2
#define UNBORN 15
#define IS_ALIVE(word) (word != 0 && word != UNBORN)

#define SPENT 0
#define ALIVE 1
#define ATTEMPT 2

#define FAST 1
#define NEVER_EQUAL 2
#define NEXT_ID 4
#define OTHER_GATE 12
#define ID(word) ((word) & 252)

#include "memory.pml"

/* The low bits of the count's word. */
byte vetoes;

byte releases, last_id, finished;
bool is_observed, is_observer_told;

#define LOCALS byte r, s, c, w, held, stamp, note; bool ok, is_retry

inline use() {
    insist(VALUE, 1)
}

inline release() {
    d_step { releases++; check(releases == 1) };
    use();
    plain_write(VALUE, 0);
#ifdef HAS_OBSERVERS
    plain_read(EXPIRY, r);
    d_step { is_observer_told = r; r = 0 }
#endif
}

/* Leaves the result in ok. The loop of compare-and-swaps counts as its last one. */
inline try_add() {
    read(PICK(weak == ADD, ADD, COUNT_READ), COUNT, r);
    if
    :: IS_ALIVE(r) -> update(ADD, COUNT, r, PICK(IS_ALIVE(r), r + ONE, r))
    :: else
    fi;
    d_step { ok = IS_ALIVE(r); r = 0 }
}

/* The gate's old word is in w. */
inline pay_if_noted(cell) {
    read(SCAN, STAMP(cell), s);
    if
    :: s & 1 ->
        read(SCAN, NOTE(cell), r);
        if
        :: ID(r) == ID(w) ->
            if :: weak == SECOND_STAMP -> r = s :: else -> read(SCAN, STAMP(cell), r) fi;
            if :: r == s -> read(OTHER, CLAIM(cell), c) :: else -> c = LARGEST fi;
            if
            :: c <= s ->
                update_aside(PAYMENT, COUNT, r, r + ONE);
                check(IS_ALIVE(r));
                compare_exchange(PAYMENT, CLAIM(cell), r, s, c);
                if :: r != c -> update(OTHER, COUNT, r, r - ONE); check(r != ONE) :: else fi
            :: else
            fi
        :: else
        fi
    :: else
    fi;
    d_step { r = 0; s = 0; c = 0 }
}

/* Leaves the result in ok. */
inline try_close() {
    update(CLOSE, GATE, w, 0);
    if
    :: ID(w) != 0 ->
        if :: w & FAST -> process_barrier(BARRIER) :: else fi;
        pay_if_noted(0);
#if READERS > 1
        pay_if_noted(1)
#endif
    :: else
    fi;
    d_step { ok = ID(w) != 0; w = 0 }
}

/* Leaves the result in ok. */
inline cooling_ends() {
#ifdef HAS_HOT_COUNT
    try_close();
    if :: ok -> update(OTHER, COUNT, r, r - HOT); d_step { ok = r == HOT; r = 0 } :: else fi
#else
    ok = false
#endif
}

#define DROP_NAME PICK(weak == SPEND_THEN_DROP, SPEND_THEN_DROP, DROP)

inline drop_share() {
    update(DROP_NAME, COUNT, r, r - ONE);
    if
    :: r == ONE + HOT -> r = 0; cooling_ends()
    :: else -> d_step { check(r >= ONE); ok = r == ONE; r = 0 }
    fi;
    if :: ok -> release(); ok = false :: else fi
}

/* Leaves what the handle holds in 'held', and whether that stands for a live handle in ok. */
inline resolve() {
    read(OTHER, HANDLE, held);
    do
    :: held < ATTEMPT -> ok = held == ALIVE; break
    :: else ->
        read(COUNT_READ, COUNT, r);
        if :: r != 0 -> d_step { ok = true; r = 0 }; break :: else fi;
        read(OTHER, HANDLE, r);
        if :: r == held -> d_step { ok = false; r = 0 }; break :: else -> d_step { held = r; r = 0 } fi
    od
}

/* Whoever finds the count ended must then find the handle spent. Leaves the result in ok. */
inline try_clone() {
    resolve();
    if
    :: ok -> try_add(); if :: !ok -> resolve(); check(!ok) :: else fi
    :: else
    fi;
    held = 0
}

/* Dispose; or Move, and the use and end of the new handle. */
inline dispose() {
    do
    :: resolve();
       if :: !ok -> break :: else -> check(!is_retry) fi;
       if
       :: held >= ATTEMPT -> d_step { FENCED -> ok = IS_ALIVE(memory[COUNT]); vetoes = vetoes + ok; is_retry = !ok }
       :: else
       fi;
       if
       :: ok ->
           update_aside(SPEND_THEN_DROP, HANDLE, s, PICK(s == held, SPENT, s));
           if :: s == held -> d_step { s = 0; held = 0 }; use(); drop_share(); break :: else -> s = 0 fi
       :: else
       fi
    od;
    atomic { held = 0; is_retry = false }
}

/* TryMoveToUnique, and the end of the Unique that it makes. */
inline take_over() {
    cooling_ends();
    if :: ok -> release() :: else fi;
    d_step { ok = memory[COUNT] == ONE; c = vetoes };
    compare_exchange(OTHER, HANDLE, r, ATTEMPT + me, ALIVE);
    if
    :: r == ALIVE ->
        d_step { ok = ok && memory[COUNT] == ONE && c == vetoes; memory[COUNT] = PICK(ok, 0, memory[COUNT]); c = 0 };
        compare_exchange(OTHER, HANDLE, r, PICK(ok, SPENT, ALIVE), ATTEMPT + me);
        if :: ok -> release() :: else fi
    :: else
    fi;
    d_step { r = 0; c = 0 }
}

inline begin(new_note) {
    note = new_note;
    write(NOTE_WRITE, NOTE(me), note);
    stamp++;
    write(BEGIN, STAMP(me), stamp)
}

inline finish() {
    stamp++;
    write(END, STAMP(me), stamp)
}

inline keep_if_paid() {
    update(OTHER, CLAIM(me), r, stamp + 1);
    if
    :: r == stamp -> note = NEVER_EQUAL; write(NOTE_WRITE, NOTE(me), note)
    :: else -> finish()
    fi
}

/* The gate's word is in w. A lease runs if the stamp is odd afterwards. */
inline try_note_fast() {
    begin(w);
    read(GATE_READ, GATE, r);
    if :: r != w -> keep_if_paid() :: else fi
}

inline use_and_end_lease() {
    d_step { r = 0; w = 0 };
    use();
    finish();
    read(GATE_READ, GATE, r);
    if
    :: note == NEVER_EQUAL -> ok = true
    :: note != NEVER_EQUAL && r != note -> update(OTHER, CLAIM(me), r, stamp); ok = r == stamp - 1
    :: else -> ok = false
    fi;
    d_step { r = 0; note = 0 };
    if :: ok -> drop_share() :: else fi
}

/* The cell may serve another value in between. */
inline maybe_lease_elsewhere() {
    if :: skip :: begin(OTHER_GATE | FAST); finish(); note = 0 fi
}

/* Two threads are enough to miss an ordering, and the search for that is far shorter. */
#define run_if_sound(process) if :: weak == NOTHING -> run process :: else -> finished++ fi

#define ALL_DONE (finished == THREADS && waiting[0] + waiting[1] + waiting[2] == 0)

inline check_the_end() {
    d_step { waiting[me] == 0 -> check(releases == 1 && memory[COUNT] == 0 && (!is_observed || is_observer_told)) }
}
