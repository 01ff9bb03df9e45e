//! The inner loop. It knows words and instructions, and nothing of terms.

use super::core::{BASE, Core, RawNeed};
use super::op::{Op, Pc, Track};
use super::word::{Word, tag};
use crate::calculus::Cause;

pub enum Exit {
    Halt(Word),
    /// With the value of the wrong form, unless the instruction is `wrong` itself.
    Wrong(Option<Word>),
    Omega(Cause),
    Unfold(u32),
    /// The instruction needs `words` of heap; its frame is live below `top`. It will be retried.
    HeapFull {
        top: u32,
        words: usize,
    },
    /// A call has been made, and the budget, the stack or the watch asks for attention.
    Entered,
    WatchedCallReturned,
    Track(Track),
}

impl Core {
    pub fn execute(&mut self, ops: &[Op], capture_lists: &[u32]) -> Exit {
        // The hot state lives in locals, which the optimiser can keep in registers.
        let (mut pc, mut fp, mut heap_top, mut budget) = (self.pc, self.fp, self.heap_top, self.budget);
        let (stack, heap) = (&mut self.stack[..], &mut self.heap[..]);

        macro_rules! slot {
            ($slot:expr) => {
                stack[fp + $slot as usize]
            };
        }
        let exit = 'run: loop {
            /// The address of `$words` fresh words; `$top` bounds the slots that are live.
            macro_rules! allocate {
                ($words:expr, $top:expr) => {{
                    let address = heap_top;
                    if address + $words > heap.len() {
                        break 'run Exit::HeapFull { top: $top, words: $words };
                    }
                    heap_top += $words;
                    address
                }};
            }
            /// Fills the frame at `$frame` for a call of the value `$function`, and gives its entry.
            macro_rules! open {
                ($function:expr, $frame:expr) => {{
                    let function: Word = $function;
                    let address = function.payload();
                    if function.tag() == tag::CLOSURE {
                        let header = heap[address];
                        stack[$frame + 1] = heap[address + 1];
                        let mut capture = 2;
                        while capture <= header.payload() {
                            stack[$frame + capture] = heap[address + capture];
                            capture += 1;
                        }
                        header.high() as usize
                    } else if function.tag() == tag::CODE {
                        address
                    } else {
                        break 'run Exit::Wrong(Some(function));
                    }
                }};
            }
            macro_rules! enter {
                ($entry:expr, $argument:expr, $cost:expr, $is_deep:expr) => {{
                    stack[fp] = $argument;
                    pc = $entry;
                    budget -= i64::from($cost);
                    if budget < 0 || pc == self.watched || $is_deep {
                        break 'run Exit::Entered;
                    }
                    continue 'run;
                }};
            }
            macro_rules! call {
                ($to:expr, $entry:expr, $argument:expr, $cost:expr) => {{
                    let frame_size = $to as usize + 1;
                    slot!($to) = Word::record(frame_size, pc as u32 + 1);
                    fp += frame_size;
                    enter!($entry, $argument, $cost, fp > self.stack_limit)
                }};
            }
            macro_rules! give_back {
                ($value:expr, $cost:expr) => {{
                    let value = $value;
                    let caller = std::mem::replace(&mut stack[fp - 1], value);
                    fp -= caller.payload();
                    pc = caller.high() as usize;
                    budget -= i64::from($cost);
                    continue 'run;
                }};
            }

            match ops[pc] {
                Op::Const { to, bits } => slot!(to) = Word::from_bits(bits),
                Op::Pair { to, first, second } => {
                    let address = allocate!(2, to.max(first + 1).max(second + 1));
                    heap[address] = slot!(first);
                    heap[address + 1] = slot!(second);
                    slot!(to) = Word::new(tag::PAIR, address);
                }
                Op::Inject { to, from, tag } => {
                    let address = allocate!(1, to.max(from + 1));
                    heap[address] = slot!(from);
                    slot!(to) = Word::new(tag, address);
                }
                Op::InjectMany { to, from, mut sides } => {
                    let mut address = allocate!(sides.ilog2() as usize, to.max(from + 1));
                    let mut value = slot!(from);
                    while sides > 1 {
                        heap[address] = value;
                        value = Word::new(tag::INL + (sides & 1), address);
                        (address, sides) = (address + 1, sides >> 1);
                    }
                    slot!(to) = value;
                }
                Op::Closure1 { to, entry, capture } => {
                    let address = allocate!(2, to);
                    heap[address] = Word::record(1, entry);
                    heap[address + 1] = slot!(capture);
                    slot!(to) = Word::new(tag::CLOSURE, address);
                }
                Op::Closure { to, entry, list } => {
                    let (list, count) = (list as usize, capture_lists[list as usize] as usize);
                    let address = allocate!(1 + count, to);
                    heap[address] = Word::record(count, entry);
                    for capture in 1..count + 1 {
                        heap[address + capture] = slot!(capture_lists[list + capture]);
                    }
                    slot!(to) = Word::new(tag::CLOSURE, address);
                }

                Op::Project { to, from, offset } => match slot!(from) {
                    pair if pair.tag() == tag::PAIR => slot!(to) = heap[pair.payload() + offset as usize],
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Unwrap { to, from } => slot!(to) = heap[slot!(from).payload() + 1],
                Op::If { condition, otherwise } => match slot!(condition) {
                    value if value.bits() == Word::TRUE.bits() => {}
                    value if value.bits() == Word::FALSE.bits() => {
                        pc = otherwise as usize;
                        continue;
                    }
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Case { to, from, right } => match slot!(from) {
                    sum if sum.tag() == tag::INR => {
                        slot!(to) = heap[sum.payload()];
                        pc = right as usize;
                        continue;
                    }
                    sum if sum.tag() == tag::INL => slot!(to) = heap[sum.payload()],
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Seq { from } => match slot!(from) {
                    value if value.bits() == Word::UNIT.bits() => {}
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Join { to, from, target, cost } => {
                    slot!(to) = slot!(from);
                    budget -= i64::from(cost);
                    pc = target as usize;
                    continue;
                }

                Op::Call { to, function, argument, cost } => {
                    let argument = slot!(argument);
                    let entry = open!(slot!(function), fp + to as usize + 1);
                    call!(to, entry, argument, cost)
                }
                Op::CallKnown { to, entry, argument, cost } => {
                    let argument = slot!(argument);
                    call!(to, entry as usize, argument, cost)
                }
                Op::TailCall { function, argument, cost } => {
                    let argument = slot!(argument);
                    let entry = open!(slot!(function), fp);
                    enter!(entry, argument, cost, false)
                }
                Op::TailCallKnown { entry, argument, cost } => {
                    enter!(entry as usize, slot!(argument), cost, false)
                }
                Op::Return { from, cost } => give_back!(slot!(from), cost),
                Op::ReturnConst { bits, cost } => give_back!(Word::from_bits(bits), cost),

                Op::Unfold { unit } => break Exit::Unfold(unit),
                Op::Jump { target } => {
                    pc = target as usize;
                    continue;
                }
                Op::Recall { cell } => match self.cells[cell as usize] {
                    value if value.bits() == Word::EMPTY.bits() => {}
                    value => give_back!(value, 0),
                },
                Op::Remember { cell, from } => self.cells[cell as usize] = slot!(from),
                Op::Wrong => break Exit::Wrong(None),
                Op::Omega(cause) => break Exit::Omega(cause),
                Op::Halt => break Exit::Halt(stack[BASE - 1]),
                Op::WatchedCallReturned => break Exit::WatchedCallReturned,

                Op::Track(track) if self.has_provenance => break Exit::Track(track),
                Op::Track(ref track) => {
                    let level = track.apply(&mut stack[fp - BASE..], pc as Pc, &mut self.site);
                    if level > self.need {
                        self.need = level;
                        self.needs.push(RawNeed { level, pc: pc as Pc, site: self.site });
                    }
                }
            }
            pc += 1;
        };
        (self.pc, self.fp, self.heap_top, self.budget) = (pc, fp, heap_top, budget);
        exit
    }
}

impl Track {
    /// Updates the losses in `frame`, which starts at its record, and gives the level needed.
    #[inline]
    fn apply(&self, frame: &mut [Word], pc: Pc, site: &mut Pc) -> u32 {
        let at = |slot: u32| BASE + slot as usize;
        let mut need = 0;
        match *self {
            Track::Eliminate { value } => need = frame[at(value)].deeper(),
            Track::Part { part, whole } => {
                frame[at(part)] = frame[at(part)].with_loss_at_least(frame[at(whole)].deeper())
            }
            Track::Call { to, function, argument, is_site } => {
                need = frame[at(function)].deeper();
                frame[at(to)] = Word::record(*site as usize, need);
                frame[at(to) + 1] = frame[at(argument)].with_loss_at_least(need);
                *site = if is_site { pc } else { *site };
            }
            Track::TailCall { to, function, argument, is_site } => {
                need = frame[at(function)].deeper();
                frame[0] = frame[0].with_loss_at_least(need);
                frame[at(to)] = frame[at(argument)].with_loss_at_least(need);
                *site = if is_site { pc } else { *site };
            }
            Track::Name { to } => frame[at(to)] = Word::record(*site as usize, 0),
            Track::Returned { to } => {
                let record = frame[at(to)];
                frame[at(to)] = frame[at(to) + 1].with_loss_at_least(record.loss());
                *site = record.payload() as Pc;
            }
            Track::Cross { depth, .. } => {
                need = depth + 1;
                frame[at(0)] = frame[at(0)].with_loss_at_least(depth);
            }
            Track::Injected { value, depth } => frame[at(value)] = frame[at(value)].with_loss(depth),
            Track::Made { .. } | Track::Within { .. } => {}
        }
        need
    }
}
