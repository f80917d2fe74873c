// The C++ side of the benchmarks. Each function does the same work as its C# twin, `times` times.
#include <atomic>
#include <memory>
#include <thread>

namespace {

struct Resource {
    int id = 1;
};

// Each on a cache line of its own, so that the slot's lock bit does not slow the others down.
alignas(128) std::shared_ptr<Resource> shared;
alignas(128) std::weak_ptr<Resource> weak;
alignas(128) std::weak_ptr<Resource> expired;
alignas(128) std::atomic<std::shared_ptr<Resource>> slot;

// Keeps the optimizer from proving an object unused.
template <typename T>
void keep(T* pointer) {
    asm volatile("" : : "g"(pointer) : "memory");
}

template <typename Work>
int repeat(int times, Work work) {
    int sum = 0;
    for (int i = 0; i < times; i++) {
        sum += work();
    }
    return sum;
}

}  // namespace

extern "C" {

void set_up() {
    // Until a process has started a thread, libstdc++ counts without atomic operations.
    std::thread([] {}).join();
    shared = std::make_shared<Resource>();
    weak = shared;
    expired = std::make_shared<Resource>();
    slot = std::make_shared<Resource>();
}

int copy_shared(int times) {
    return repeat(times, [] {
        auto copy = shared;
        return copy->id;
    });
}

int lock_weak(int times) {
    return repeat(times, [] { return weak.lock()->id; });
}

int lock_expired(int times) {
    return repeat(times, [] { return expired.lock() ? 0 : 1; });
}

int life_cycle(int times) {
    return repeat(times, [] {
        auto first = std::make_shared<Resource>();
        keep(first.get());
        auto second = first, third = first, fourth = first;
        return 1;
    });
}

int load_slot(int times) {
    return repeat(times, [] { return slot.load()->id; });
}

int store_slot(int times) {
    return repeat(times, [] {
        slot.store(std::make_shared<Resource>());
        return 1;
    });
}

}
