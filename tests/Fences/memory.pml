/*
 * Memory as the runtime's docs/design/specs/Memory-model.md allows it to behave.
 *
 * A thread's accesses wait in a window, and any of them may take effect before those that came earlier, unless:
 *   - they are to the same word;
 *   - the earlier one acquires, or the later one releases, or either is a full fence;
 *   - the later one is a write that depends on the earlier one's result.
 * A thread does not wait for a plain read. It guesses the result and runs on, and the run counts only if the guess
 * comes true. All threads see a write at once, except that its own thread may see it sooner.
 *
 * Each ordered access has a name. The variable WEAK says which is to be plain instead, or half ordered with KEEP.
 */
#include "orderings.h"

#define THREADS 3
#define WINDOW 8
#define LARGEST 15

#define READS 1
#define WRITES 2
#define STEERS 16
#define INSISTS 32

hidden byte weak, keep;

inline read_options() {
    c_code { weak = atoi(getenv("WEAK")); keep = atoi(getenv("KEEP")); }
}

typedef Access { byte kind; byte word; byte finds; byte puts };

byte memory[WORDS];
Access window[THREADS * WINDOW];
byte waiting[THREADS];
byte guesses;
bool is_faulty;
hidden byte each, is_held_back;

/* Spin cannot pass a conditional expression to an inline. */
#define PICK(condition, yes, no) ((condition) * (yes) + (1 - (condition)) * (no))

#define AT(thread, place) window[(thread) * WINDOW + (place)]
#define IS_GUESS(kind) (((kind) & (READS | INSISTS)) == READS)
#define FENCED (waiting[me] == 0)

#define ANY(test, x) (test(0, x) || test(1, x) || test(2, x) || test(3, x) || \
                      test(4, x) || test(5, x) || test(6, x) || test(7, x))
#define IS_READ(place, unused) (AT(me, place).kind & READS)
#define IS_READ_OF(place, which) ((AT(me, place).kind & READS) && AT(me, place).word == (which))
#define IS_OF(place, which) (AT(me, place).kind && AT(me, place).word == (which))

/* A fault shows once the guesses that led to it have come true. */
#define check(condition) is_faulty = is_faulty || !(condition)

inline issue(new_kind, new_word, new_finds, new_puts) {
    assert(waiting[me] < WINDOW || weak != NOTHING);
    AT(me, waiting[me]).kind = new_kind;
    AT(me, waiting[me]).word = new_word;
    AT(me, waiting[me]).finds = new_finds;
    AT(me, waiting[me]).puts = new_puts;
    guesses = guesses + IS_GUESS(new_kind);
    waiting[me]++
}

#define HAS_ROOM (waiting[me] < WINDOW || weak == NOTHING)

inline guess(result, largest) {
    result = 0;
    do :: result < largest -> result++ :: break od
}

inline plain_write(which, value) {
    d_step { HAS_ROOM -> issue(WRITES, which, 0, value) }
}

/* Of a word that is 0 or 1. No write depends on the result. */
inline plain_read(which, result) {
    atomic { HAS_ROOM -> guess(result, 1); issue(READS, which, result, 0) }
}

/* A plain read, for which any other result is a fault. */
inline insist(which, value) {
    d_step { HAS_ROOM -> issue(READS | INSISTS, which, value, 0) }
}

/* Volatile.Write */
inline write(name, which, value) {
    d_step { HAS_ROOM -> issue(PICK(weak == name, WRITES, WRITES | RELEASES), which, 0, value) }
}

/* Volatile.Read */
inline read(name, which, result) {
    if
    :: atomic {
        weak == name && HAS_ROOM && !ANY(IS_READ_OF, which) ->
        guess(result, LARGEST);
        issue(READS | STEERS, which, result, 0)
    }
    :: d_step {
        weak != name && !ANY(IS_READ_OF, which) ->
        result = memory[which];
        for (each : 0 .. WINDOW - 1) {
            result = (IS_OF(each, which) -> AT(me, each).puts : result)
        };
        skip
    }
    fi
}

/* Any Interlocked operation. It leaves what it found in 'old', of which 'value' may be a function. */
inline interlocked(name, steers, which, old, value) {
    if
    :: d_step {
        (weak != name -> FENCED : keep == ACQUIRES && !ANY(IS_OF, which)) ->
        old = memory[which];
        memory[which] = value
    }
    :: atomic {
        weak == name && keep != ACQUIRES && HAS_ROOM && !ANY(IS_READ_OF, which) ->
        guess(old, LARGEST);
        issue(READS | WRITES | keep | steers, which, old, value)
    }
    fi
}

#define update(name, which, old, value) interlocked(name, STEERS, which, old, (value))

/* Later writes do not depend on its result. */
#define update_aside(name, which, old, value) interlocked(name, 0, which, old, (value))
#define compare_exchange(name, which, old, value, expected) \
    update(name, which, old, PICK(old == (expected), value, old))

inline read_barrier(name) {
    weak == name || !ANY(IS_READ, 0)
}

/* It fences the threads one after another, and promises no more. */
inline process_barrier(name) {
    if
    :: weak == name
    :: else -> FENCED; waiting[0] == 0; waiting[1] == 0; waiting[2] == 0
    fi
}

#define THIS AT(thread, place)

inline take_effect() {
    is_held_back = IS_GUESS(THIS.kind) && memory[THIS.word] != THIS.finds;
    for (each : 1 .. place) {
        is_held_back = is_held_back || AT(thread, each - 1).word == THIS.word || (THIS.kind & RELEASES) ||
            ((THIS.kind & WRITES) && (AT(thread, each - 1).kind & STEERS))
    };
    if
    :: is_held_back
    :: else ->
        check(!(THIS.kind & INSISTS) || memory[THIS.word] == THIS.finds);
        memory[THIS.word] = (THIS.kind & WRITES -> THIS.puts : memory[THIS.word]);
        guesses = guesses - IS_GUESS(THIS.kind);
        waiting[thread]--;
        do
        :: place < waiting[thread] ->
            THIS.kind = AT(thread, place + 1).kind;
            THIS.word = AT(thread, place + 1).word;
            THIS.finds = AT(thread, place + 1).finds;
            THIS.puts = AT(thread, place + 1).puts;
            place++
        :: else -> break
        od;
        THIS.kind = 0; THIS.word = 0; THIS.finds = 0; THIS.puts = 0
    fi;
    thread = 0;
    place = 0
}

active proctype hardware() {
    byte thread, place;
    do
    :: atomic {
        if
        :: waiting[0] > 0 -> thread = 0
        :: waiting[1] > 0 -> thread = 1
        :: waiting[2] > 0 -> thread = 2
        fi;
        do :: place + 1 < waiting[thread] -> place++ :: break od;
        skip;
        d_step { take_effect() }
    }
    :: atomic { is_faulty && guesses == 0 -> assert(!is_faulty) }
    od
}
