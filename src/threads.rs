//! Sharing work among the threads of rayon's present pool, or keeping it on one thread.

use std::cell::Cell;

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Does `work` without any other thread. Even a rayon pool of one thread would start that thread.
pub fn on_this_thread_only<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(IS_ALONE.replace(true));
    work()
}

/// How many threads the work on this thread may use.
pub fn available() -> usize {
    if IS_ALONE.get() { 1 } else { rayon::current_num_threads() }
}

/// Calls `work` once on this thread, and once more for each other of these `threads`.
///
/// If the pool's threads are busy, this thread makes all the calls. So they must share their work, and not divide it.
pub fn on_several(threads: usize, work: impl Fn() + Sync) {
    if threads <= 1 {
        return work();
    }
    // A parallel iterator would put this thread to sleep, and waking it takes a large part of a tick.
    rayon::in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}

/// Does `work` on one of the pool's threads, so that no more threads are busy than the pool has.
pub fn in_pool(work: impl FnOnce() + Send) {
    if available() == 1 { work() } else { rayon::scope(|_| work()) }
}
