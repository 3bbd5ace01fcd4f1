//! How much memory a result may take.

use pyo3::prelude::*;
use sysinfo::{CGroupLimits, ProcessRefreshKind, ProcessesToUpdate, System};

/// In bytes, within the limits of a container and of this process's own cgroup. None where the system does not say.
#[pyfunction]
pub fn free_memory() -> Option<u64> {
    let mut system = System::new();
    system.refresh_memory();
    let own_limits = sysinfo::get_current_pid().ok().and_then(|pid| {
        system.refresh_processes_specifics(
            ProcessesToUpdate::Some(&[pid]),
            false,
            ProcessRefreshKind::nothing().without_tasks(),
        );
        system.process(pid)?.cgroup_limits()
    });
    // A cgroup's file cache counts as used, but the system frees it when the memory is needed.
    let allowed = |limits: CGroupLimits| limits.total_memory.saturating_sub(limits.rss);
    let available = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    [own_limits, system.cgroup_limits()].into_iter().flatten().map(allowed).chain(available).min()
}
