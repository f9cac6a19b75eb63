//! A few tasks of unequal length, on all threads.

use std::cmp::Reverse;

use super::work::Work;

/// The results of `run` on each of `tasks`, in their order. Those with the most `expected_work` start
/// first, so that no long one is left for the end, when the other threads would wait for it.
pub(crate) fn longest_first<T: Send, R: Send>(
    tasks: impl IntoIterator<Item = T>,
    expected_work: impl Fn(&T) -> Work,
    run: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let tasks = Vec::from_iter(tasks);
    let mut results: Vec<Option<R>> = tasks.iter().map(|_| None).collect();
    let mut queue: Vec<_> = tasks.into_iter().zip(&mut results).collect();
    queue.sort_by_key(|(task, _)| Reverse(expected_work(task)));
    let run = &run;
    rayon::scope_fifo(|scope| {
        for (task, result) in queue {
            scope.spawn_fifo(move |_| *result = Some(run(task)));
        }
    });
    results.into_iter().flatten().collect()
}
