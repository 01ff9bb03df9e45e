//! Numbered pieces of work on several threads, with their results in order.
//!
//! Terms cannot leave their thread. So a piece makes its own terms from its number, and gives back only
//! what it found; whoever wants the terms makes them again.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::{Conditions, Interrupt, Interrupted};

/// How many threads to use. No result depends on it.
#[derive(Clone, Copy)]
pub struct Cores(pub usize);

type PieceWork<'a, T> = &'a (dyn Fn(u64, Conditions) -> Result<T, Interrupted> + Sync);
type Take<'a, T> = &'a mut dyn FnMut(u64, T) -> ControlFlow<()>;

const PIECES_AT_ONCE: u64 = 16;
const BETWEEN_POLLS: Duration = Duration::from_millis(10);

struct Cancellation(AtomicBool);

impl Interrupt for Cancellation {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        self.0.load(Relaxed)
    }
}

/// Passes on only the question, so that progress is told in pieces.
struct InPieces<'a>(&'a dyn Interrupt, &'static str, u64);

impl Interrupt for InPieces<'_> {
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
        work: PieceWork<T>,
        take: Take<T>,
    ) -> Result<(), Interrupted> {
        let threads = (self.0 as u64).min(count / PIECES_AT_ONCE);
        if threads <= 1 {
            return in_turn(count, (activity, conditions), work, take);
        }
        let (next, stop) = (AtomicU64::new(0), Cancellation(AtomicBool::new(false)));
        let Conditions { dialect, fuel, .. } = conditions;
        let batch = || {
            let first = Some(next.fetch_add(PIECES_AT_ONCE, Relaxed))
                .filter(|first| *first < count && !stop.0.load(Relaxed))?;
            let conditions = Conditions { dialect, fuel, interrupt: &stop, clock: &() };
            let results =
                (first..count.min(first + PIECES_AT_ONCE)).map(|number| work(number, conditions).ok());
            Some((first, results.collect::<Option<Vec<T>>>()?))
        };
        // The batches that are done and not yet taken, by their first piece.
        let (waiting, caller) = (Mutex::new(FxHashMap::default()), thread::current());
        let waiting = || waiting.lock().expect("nothing panics while it is held");
        let worker = || {
            while let Some((first, results)) = batch() {
                waiting().insert(first, results);
                caller.unpark();
            }
        };
        thread::scope(|scope| {
            let spawned =
                (0..threads).filter_map(|_| thread::Builder::new().spawn_scoped(scope, worker).ok());
            let (workers, mut done) = (Vec::from_iter(spawned), 0);
            // The system may refuse some of the threads, or all.
            if workers.is_empty() {
                return in_turn(count, (activity, conditions), work, take);
            }
            let mut gather = || loop {
                conditions.poll(activity, done)?;
                let is_over = done == count || workers.iter().all(|it| it.is_finished());
                let results = waiting().remove(&done);
                match results {
                    None if is_over => return Ok(()),
                    None => thread::park_timeout(BETWEEN_POLLS),
                    Some(results) => {
                        for result in results {
                            if take(done, result).is_break() {
                                return Ok(());
                            }
                            done += 1;
                        }
                    }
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
    work: PieceWork<T>,
    take: Take<T>,
) -> Result<(), Interrupted> {
    for number in 0..count {
        conditions.poll(activity, number)?;
        let interrupt = InPieces(conditions.interrupt, activity, number);
        let result = work(number, Conditions { interrupt: &interrupt, clock: &(), ..conditions })?;
        if take(number, result).is_break() {
            break;
        }
    }
    Ok(())
}
