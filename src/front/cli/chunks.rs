//! The bytes of standard input, read ahead by a thread where there can be one.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use super::console::writes;
use crate::front::engine::files::SIZE_LIMIT;

type Delivery = io::Result<Vec<u8>>;

pub struct Chunks {
    /// A thread reads on while entries run, so that a long entry is not parsed again for each chunk.
    ahead: Option<Receiver<Delivery>>,
    /// How many bytes it has read that are not taken yet.
    backlog: Arc<AtomicUsize>,
}

const CHUNK: usize = 1 << 16;
const PAUSE: Duration = Duration::from_millis(5);
const LONGEST_SILENCE: Duration = Duration::from_millis(500);

impl Chunks {
    pub fn start() -> Self {
        let (sender, receiver) = sync_channel(SIZE_LIMIT as usize / CHUNK);
        let backlog = Arc::new(AtomicUsize::new(0));
        let count = Arc::clone(&backlog);
        let reader = thread::Builder::new().spawn(move || {
            let mut last_write = (writes(), Instant::now());
            while let Some(chunk) = read() {
                count.fetch_add(chunk.as_ref().map_or(0, Vec::len), Relaxed);
                if chunk.is_err() | sender.send(chunk).is_err() {
                    return;
                }
                hold_back(&count, &mut last_write);
            }
        });
        Chunks { ahead: reader.is_ok().then_some(receiver), backlog }
    }

    /// Waits for the next chunk; `None` at the end.
    pub fn wait(&self) -> Option<Delivery> {
        self.ahead.as_ref().map_or_else(read, |ahead| self.taken(ahead.recv().ok()?))
    }

    /// The next chunk, if it has been read already.
    pub fn ready(&self) -> Option<Delivery> {
        self.taken(self.ahead.as_ref()?.try_recv().ok()?)
    }

    fn taken(&self, chunk: Delivery) -> Option<Delivery> {
        self.backlog.fetch_sub(chunk.as_ref().map_or(0, Vec::len), Relaxed);
        Some(chunk)
    }
}

fn read() -> Option<Delivery> {
    let mut buffer = [0; CHUNK];
    loop {
        match io::stdin().read(&mut buffer) {
            Ok(0) => return None,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => return Some(read.map(|length| buffer[..length].to_vec())),
        }
    }
}

/// Leaves input in the pipe, where it takes no memory, while there is enough to do and replies flow.
/// If they stop, the other program may mean to finish its writing before it reads them.
fn hold_back(backlog: &AtomicUsize, (seen, since): &mut (usize, Instant)) {
    while backlog.load(Relaxed) > 2 * CHUNK {
        if *seen != writes() {
            (*seen, *since) = (writes(), Instant::now());
        } else if since.elapsed() > LONGEST_SILENCE {
            return;
        }
        thread::sleep(PAUSE);
    }
}
