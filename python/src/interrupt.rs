//! Long work that leaves the interpreter free, and stops at Ctrl+C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::prelude::*;

use crate::scene::value_error;

/// `work` must end soon once its flag is set. With 0 `threads` it has one for each core.
pub fn interruptible<T: Send>(
    python: Python,
    threads: usize,
    work: impl FnOnce(Arc<AtomicBool>) -> T + Send,
) -> PyResult<T> {
    // Rayon's global pool would have no threads left in a process that `multiprocessing` has forked.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(value_error)?;
    let stop = Arc::new(AtomicBool::new(false));
    python.detach(|| {
        let (sender, receiver) = mpsc::channel();
        let flag = Arc::clone(&stop);
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(work(flag)));
            loop {
                match receiver.recv_timeout(Duration::from_millis(50)) {
                    Err(RecvTimeoutError::Timeout) => {
                        Python::attach(|python| python.check_signals())
                            .inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
                    }
                    result => return result.map_err(value_error),
                }
            }
        })
    })
}
