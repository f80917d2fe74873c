/* How a closer finds a thread's new cell (ThreadCells), and how two sweepers take turns (ReaderList). */
#define CELL 0
#define REACH 1
#define IS_SWEEPING 2
#define LINK 3
#define WORDS 4

#include "memory.pml"

byte sweeps;

inline sweep() {
    update(SWEEP_BEGIN, IS_SWEEPING, r, 1);
    if
    :: r == 0 ->
        plain_read(LINK, r);
        plain_write(LINK, 1);
        d_step { sweeps = sweeps + (r == 0); check(sweeps <= 1) };
        write(SWEEP_END, IS_SWEEPING, 0)
    :: else
    fi
}

proctype reader() {
    byte me = 0, r;
    plain_write(CELL, 1);
    write(REACH_WRITE, REACH, 1);
    sweep()
}

proctype closer() {
    byte me = 1, r;
    read(REACH_READ, REACH, r);
    if :: r == 1 -> insist(CELL, 1) :: else fi;
    sweep()
}

init {
    atomic { read_options(); run reader(); run closer() }
}
