//! Long work that leaves the interpreter free, and stops at Ctrl+C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use huddle::for_python::on_this_thread_only;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

const TIME_BETWEEN_CHECKS: Duration = Duration::from_millis(50);

pub fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// `work` must call its argument often, and end soon once that returns false. With 0 `threads` it has one for each core.
pub fn interruptible<T: Send>(
    python: Python,
    threads: usize,
    work: impl FnOnce(&(dyn Fn() -> bool + Sync)) -> Result<T, huddle::Error> + Send,
) -> PyResult<T> {
    // Python handles signals only on the thread that called us.
    let interruption = OnceLock::new();
    let check_signals = || _ = Python::attach(|python| python.check_signals()).map_err(|error| interruption.set(error));
    let should_continue = || interruption.get().is_none();
    let result = python.detach(|| match threads {
        1 => Ok(on_this_thread(work, check_signals, should_continue)),
        _ => on_pool(threads, || work(&should_continue), check_signals),
    });
    interruption.into_inner().map_or(Ok(()), Err)?;
    result?.map_err(value_error)
}

fn on_this_thread<T>(
    work: impl FnOnce(&(dyn Fn() -> bool + Sync)) -> T,
    check_signals: impl Fn() + Sync,
    should_continue: impl Fn() -> bool + Sync,
) -> T {
    let checked_at = Mutex::new(Instant::now());
    let check_and_continue = || {
        if let Some(mut checked_at) = checked_at.lock().ok().filter(|at| at.elapsed() >= TIME_BETWEEN_CHECKS) {
            check_signals();
            *checked_at = Instant::now();
        }
        should_continue()
    };
    on_this_thread_only(|| work(&check_and_continue))
}

fn on_pool<T: Send>(threads: usize, work: impl FnOnce() -> T + Send, check_signals: impl Fn()) -> PyResult<T> {
    // Rayon's global pool would have no threads left in a process that `multiprocessing` has forked.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool =
        pool.map_err(|error| value_error(format!("threads: they could not be started ({error}); try threads=1")))?;
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| _ = sender.send(work()));
        loop {
            match receiver.recv_timeout(TIME_BETWEEN_CHECKS) {
                Err(RecvTimeoutError::Timeout) => check_signals(),
                result => return result.map_err(value_error),
            }
        }
    })
}
