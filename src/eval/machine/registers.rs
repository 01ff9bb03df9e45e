//! The core's state while the inner loop runs, and the moves that its instructions are made of.
//!
//! Every method is inlined into the loop, so that the fields can live in the processor's registers.

use std::cell::Cell;
use std::hint::cold_path;

use super::exit::Exit;
use super::op::{Pc, Slot};
use crate::eval::heap::{Word, tag};
use crate::paper::calculus::Side;

/// The words of a narrow frame: the return word, and a slot for each value of a byte.
pub const NARROW_FRAME: usize = 1 + (1 << u8::BITS);

/// With `IS_NARROW`, every slot's number fits in a byte. One check at a call or a return then covers
/// the whole frame, and no slot needs its own.
pub struct Registers<'a, const IS_PLAIN: bool, const IS_NARROW: bool> {
    pub pc: usize,
    /// Where the frame's return word is, just below the frame pointer.
    pub base: u32,
    pub budget: i64,
    pub watched: usize,
    /// The part of the stack that starts at `base`.
    pub frame: &'a [Cell<Word>],
    pub frame_words: usize,
    pub stack: &'a [Cell<Word>],
    pub heap: &'a mut [Word],
    pub heap_top: usize,
}

impl<'a, const IS_PLAIN: bool, const IS_NARROW: bool> Registers<'a, IS_PLAIN, IS_NARROW> {
    #[inline(always)]
    fn narrowed(slot: Slot) -> u32 {
        if IS_NARROW { u32::from(slot as u8) } else { slot }
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Word {
        self.frame[1 + Self::narrowed(slot) as usize].get()
    }

    #[inline(always)]
    pub fn set(&self, slot: Slot, value: Word) {
        self.frame[1 + Self::narrowed(slot) as usize].set(value);
    }

    /// Fills a slot, and goes on to the next instruction.
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, value: Word) {
        self.set(slot, value);
        self.pc += 1;
    }

    #[inline(always)]
    pub fn move_frame(&mut self, base: u32) -> Result<(), Exit> {
        let words = if IS_NARROW { NARROW_FRAME } else { self.frame_words };
        let Some(frame) = self.stack.get(base as usize..base as usize + words) else {
            return rarely(Exit::StackFull);
        };
        (self.frame, self.base) = (frame, base);
        Ok(())
    }

    /// A new object. `top` bounds the slots that are live.
    #[inline(always)]
    pub fn allocate<const WORDS: usize>(
        &mut self,
        tag: u32,
        words: [Word; WORDS],
        top: Slot,
    ) -> Result<Word, Exit> {
        let (address, object) = self.room(WORDS, || top)?;
        *object.first_chunk_mut().expect("that is its length") = words;
        Ok(Word::new(tag, address))
    }

    #[inline(always)]
    pub fn pair(&mut self, to: Slot, first: Slot, second: Slot) -> Result<(), Exit> {
        let pair =
            self.allocate(tag::PAIR, [self.get(first), self.get(second)], to.max(first + 1).max(second + 1))?;
        self.put(to, pair);
        Ok(())
    }

    #[inline(always)]
    pub fn return_injection(&mut self, from: Slot, tag: u32, cost: u32) -> Result<(), Exit> {
        let sum = self.allocate(tag, [self.get(from)], from + 1)?;
        self.give_back(sum, cost)
    }

    /// A new pair has no path yet, so its injection needs no box.
    #[inline(always)]
    pub fn return_injected_pair(
        &mut self,
        side: Side,
        [first, second]: [Slot; 2],
        cost: u32,
    ) -> Result<(), Exit> {
        let pair = self.allocate(tag::PAIR, [self.get(first), self.get(second)], first.max(second) + 1)?;
        self.give_back(pair.under(0b10 | side as u32), cost)
    }

    #[inline(always)]
    pub fn return_closure(&mut self, entry: Pc, slots: &[Slot], cost: u32) -> Result<(), Exit> {
        let top = || slots.iter().max().map_or(0, |slot| slot + 1);
        let closure = self.close(entry, slots, top)?;
        self.give_back(closure, cost)
    }

    #[inline(always)]
    pub fn room(&mut self, words: usize, top: impl FnOnce() -> Slot) -> Result<(usize, &mut [Word]), Exit> {
        let address = self.heap_top as u32 as usize;
        let Some(object) = self.heap.get_mut(address..address + words) else {
            return rarely(Exit::HeapFull { top: top(), words });
        };
        self.heap_top = address + words;
        Ok((address, object))
    }

    /// A closure of these slots. Inlined with a slice of a known length, it has no loop.
    #[inline(always)]
    pub fn close(&mut self, entry: Pc, slots: &[Slot], top: impl FnOnce() -> Slot) -> Result<Word, Exit> {
        let frame = self.frame;
        let (address, object) = self.room(1 + slots.len(), top)?;
        object[0] = Word::record(slots.len(), entry);
        // `zip` would be a call, and any call here spills the loop's registers.
        for (position, slot) in slots.iter().enumerate() {
            object[1 + position] = frame[1 + Self::narrowed(*slot) as usize].get();
        }
        Ok(Word::new(tag::CLOSURE, address))
    }

    /// Starts a frame above the slot `to`, which will take the result.
    #[inline(always)]
    fn push(&mut self, to: Slot) -> Result<(), Exit> {
        let size = 1 + Self::narrowed(to);
        self.move_frame(self.base + size)?;
        self.frame[0].set(Word::record(size as usize, self.pc as Pc + 1));
        Ok(())
    }

    /// Calls a value: in a new frame above the slot `to`, or without one in this frame.
    #[inline(always)]
    pub fn call(&mut self, to: Option<Slot>, function: Word, argument: Word, cost: u32) -> Result<(), Exit> {
        let address = function.payload();
        if function.is::<IS_PLAIN>(tag::CLOSURE) {
            to.map_or(Ok(()), |to| self.push(to))?;
            let first = self.heap[address + 1];
            let header = self.heap[address];
            self.set(1, first);
            if header.payload() > 1 {
                self.set(2, self.heap[address + 2]);
                let mut capture = 3;
                while capture <= header.payload() {
                    self.set(capture as Slot, self.heap[address + capture]);
                    capture += 1;
                }
            }
            self.enter(header.high(), argument, cost)
        } else if function.is::<IS_PLAIN>(tag::CODE) {
            to.map_or(Ok(()), |to| self.push(to))?;
            self.enter(address as Pc, argument, cost)
        } else {
            rarely(Exit::Wrong(Some(function)))
        }
    }

    #[inline(always)]
    pub fn call_known(&mut self, to: Slot, entry: Pc, argument: Slot, cost: u32) -> Result<(), Exit> {
        let argument = self.get(argument);
        self.push(to)?;
        self.enter(entry, argument, cost)
    }

    #[inline(always)]
    pub fn enter(&mut self, entry: Pc, argument: Word, cost: u32) -> Result<(), Exit> {
        self.set(0, argument);
        self.pc = entry as usize;
        self.budget -= i64::from(cost);
        if self.budget < 0 || self.pc == self.watched { rarely(Exit::Entered) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn give_back(&mut self, value: Word, cost: u32) -> Result<(), Exit> {
        let caller = self.frame[0].replace(value);
        self.pc = caller.high() as usize;
        self.budget -= i64::from(cost);
        self.move_frame(self.base - caller.payload() as u32)
    }
}

#[inline(always)]
fn rarely<T>(exit: Exit) -> Result<T, Exit> {
    cold_path();
    Err(exit)
}
