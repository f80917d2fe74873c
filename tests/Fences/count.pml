/* Three threads each do one thing with the same handle or weak. With CYCLIC, the value is made as they start. */
#define HAS_OBSERVERS
#include "library.pml"

inline read_struct() {
    resolve();
    if
    :: ok ->
        plain_read(VALUE, s);
        read_barrier(STRUCT_BARRIER);
        read(COUNT_READ, COUNT, r);
        d_step { check(s == 1 || !IS_ALIVE(r)); r = 0; s = 0 }
    :: else
    fi
}

inline observe() {
    read(OTHER, EXPIRY, r);
    if :: r == 0 -> update_aside(OBSERVE, EXPIRY, r, 1) :: else fi;
    read(COUNT_READ, COUNT, r);
    d_step { is_observed = is_observed || r != 0; r = 0 }
}

proctype user(byte me) {
    LOCALS;
    if
    :: me == 0 && memory[COUNT] == UNBORN ->
        plain_write(VALUE, 1);
        update(OPEN, COUNT, r, ONE);
        write(OTHER, HANDLE, ALIVE)
    :: else
    fi;
    if
    :: dispose()
    :: take_over()
    :: read_struct()
    :: observe()
    :: if :: try_clone() :: try_add() fi;
       if :: ok -> use(); drop_share() :: else fi
    fi;
    d_step { ok = false; held = 0; finished++ }
}

init {
    byte me;
    LOCALS;
    atomic {
        read_options();
#ifdef CYCLIC
        memory[COUNT] = UNBORN;
#else
        memory[VALUE] = 1; memory[COUNT] = ONE; memory[HANDLE] = ALIVE;
#endif
        run user(0); run user(1); run_if_sound(user(2))
    };
    ALL_DONE;
    dispose();
    check_the_end()
}
