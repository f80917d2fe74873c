/*
 * Memory with a store buffer for each thread. A plain write waits in its thread's buffer, in order, for as long as it
 * likes; a later read may pass it. That is x64, and what release writes and acquire reads leave of Arm64.
 */
#define THREADS 3

byte memory[WORDS];
chan buffer[THREADS] = [6] of { byte, byte };

/* A thread reads its own latest write while that is still in the buffer. */
byte waiting[THREADS * WORDS];
byte latest[THREADS * WORDS];

#define AT(thread, word) ((thread) * WORDS + (word))
#define READ(word) (waiting[AT(me, word)] > 0 -> latest[AT(me, word)] : memory[word])
#define FENCED empty(buffer[me])

inline write(word, value) {
    d_step { buffer[me] ! word, value; waiting[AT(me, word)]++; latest[AT(me, word)] = value }
}

/* Atomic operations are full fences. Each leaves what it found, or for add what it made, in result. */
inline add(word, amount, result) {
    d_step { FENCED; memory[word] = memory[word] + amount; result = memory[word] }
}

inline exchange(word, value, result) {
    d_step { FENCED; result = memory[word]; memory[word] = value }
}

inline compare_exchange(word, value, expected, result) {
    d_step { FENCED; result = memory[word]; memory[word] = (result == expected -> value : result) }
}

/* It fences the threads one after another, and promises no more. */
inline process_barrier() {
    empty(buffer[0]); empty(buffer[1]); empty(buffer[2])
}

active proctype flush() {
    byte thread, to, value;
end:
    do
    :: atomic {
        if
        :: nempty(buffer[0]) -> thread = 0
        :: nempty(buffer[1]) -> thread = 1
        :: nempty(buffer[2]) -> thread = 2
        fi;
        d_step {
            buffer[thread] ? to, value;
            memory[to] = value;
            waiting[AT(thread, to)]--;
            latest[AT(thread, to)] = (waiting[AT(thread, to)] > 0 -> latest[AT(thread, to)] : 0);
            thread = 0; to = 0; value = 0
        }
    }
    od
}
