//! Numbered pieces of work on several threads, with their results in order.
//!
//! Terms cannot leave their thread. So a piece makes its own terms from its number, and gives back only
//! what it found; whoever wants the terms makes them again.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use super::{Conditions, Interrupt, Interrupted};

/// How many threads to use. No result depends on it.
#[derive(Clone, Copy)]
pub struct Cores(pub usize);

const PIECES_AT_ONCE: u64 = 16;
const BETWEEN_POLLS: Duration = Duration::from_millis(10);

struct Cancellation(AtomicBool);

impl Interrupt for Cancellation {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        self.0.load(Relaxed)
    }
}

/// Passes on only the question, so that progress is told in pieces.
struct Counted<'a>(&'a dyn Interrupt, &'static str, u64);

impl Interrupt for Counted<'_> {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        self.0.requested(self.1, self.2)
    }
}

impl Cores {
    /// One where there are no threads, as in a web page.
    pub fn all() -> Cores {
        Cores(thread::available_parallelism().map_or(1, usize::from))
    }

    /// Does the pieces `0..count`, and hands `take` each result in order, until it breaks.
    pub fn each<T: Send>(
        self,
        count: u64,
        (activity, conditions): (&'static str, Conditions),
        work: impl Fn(u64, Conditions) -> Result<T, Interrupted> + Sync,
        mut take: impl FnMut(u64, T) -> ControlFlow<()>,
    ) -> Result<(), Interrupted> {
        let threads = (self.0 as u64).min(count / PIECES_AT_ONCE);
        if threads <= 1 {
            return in_turn(count, (activity, conditions), &work, take);
        }
        let (next, stop, (sender, receiver)) =
            (AtomicU64::new(0), Cancellation(AtomicBool::new(false)), channel());
        let Conditions { dialect, fuel, .. } = conditions;
        let batch = || {
            let first = Some(next.fetch_add(PIECES_AT_ONCE, Relaxed))
                .filter(|first| *first < count && !stop.0.load(Relaxed))?;
            let conditions = Conditions { dialect, fuel, interrupt: &stop, clock: &() };
            let results =
                (first..count.min(first + PIECES_AT_ONCE)).map(|number| work(number, conditions).ok());
            Some((first, results.collect::<Option<Vec<T>>>()?))
        };
        thread::scope(|scope| {
            let workers = vec![sender; threads as usize].into_iter().filter_map(|sender| {
                let worker = move || std::iter::from_fn(batch).try_for_each(|it| sender.send(it).ok());
                thread::Builder::new().spawn_scoped(scope, worker).ok()
            });
            // The system may refuse some of the threads, or all.
            if workers.count() == 0 {
                return in_turn(count, (activity, conditions), &work, take);
            }
            let (mut early, mut done) = (BTreeMap::new(), 0);
            let mut gather = || loop {
                conditions.poll(activity, done)?;
                match receiver.recv_timeout(BETWEEN_POLLS) {
                    Ok((first, results)) => early.extend((first..).zip(results)),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
                while let Some(result) = early.remove(&done) {
                    if take(done, result).is_break() {
                        return Ok(());
                    }
                    done += 1;
                }
            };
            let gathered = gather();
            stop.0.store(true, Relaxed);
            gathered
        })
    }
}

/// [`Cores::each`], on this thread alone.
fn in_turn<T>(
    count: u64,
    (activity, conditions): (&'static str, Conditions),
    work: &impl Fn(u64, Conditions) -> Result<T, Interrupted>,
    mut take: impl FnMut(u64, T) -> ControlFlow<()>,
) -> Result<(), Interrupted> {
    for number in 0..count {
        conditions.poll(activity, number)?;
        let interrupt = Counted(conditions.interrupt, activity, number);
        let result = work(number, Conditions { interrupt: &interrupt, clock: &(), ..conditions })?;
        if take(number, result).is_break() {
            break;
        }
    }
    Ok(())
}
