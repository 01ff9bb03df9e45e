//! The inner loop. It knows words and instructions, and nothing of terms.

use super::core::{BASE, Core, RawNeed};
use super::direct::{Direct, Shortcut};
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
    pub fn execute(&mut self, ops: &[Op], capture_lists: &[u32], directs: &[Direct]) -> Exit {
        match self.is_plain {
            true => self.run::<true>(ops, capture_lists, directs),
            false => self.run::<false>(ops, capture_lists, &[]),
        }
    }

    #[inline(never)]
    fn run<const IS_PLAIN: bool>(&mut self, ops: &[Op], capture_lists: &[u32], directs: &[Direct]) -> Exit {
        // The hot state lives in locals, which the optimiser can keep in registers.
        let (mut pc, mut fp, mut heap_top, mut budget) = (self.pc, self.fp, self.heap_top, self.budget);
        let (stack, heap) = (&mut self.stack[..], &mut self.heap[..]);

        // Once a shortcut has given up, none is tried until the next exit, which is never far.
        let mut directs = directs;
        // By the word in slot 1. Only an exit can move an object, so this lasts until then.
        let mut reentries = [(Word::EMPTY.bits(), Word::UNIT); 8];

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
                    if function.is::<IS_PLAIN>(tag::CLOSURE) {
                        let header = heap[address];
                        stack[$frame + 1] = heap[address + 1];
                        let mut capture = 2;
                        while capture <= header.payload() {
                            stack[$frame + capture] = heap[address + capture];
                            capture += 1;
                        }
                        header.high() as usize
                    } else if function.is::<IS_PLAIN>(tag::CODE) {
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
            macro_rules! call_value {
                ($to:expr, $function:expr, $argument:expr, $cost:expr) => {{
                    let argument = slot!($argument);
                    let entry = open!(slot!($function), fp + $to as usize + 1);
                    call!($to, entry, argument, $cost)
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

            macro_rules! close_one {
                ($entry:expr, $capture:expr, $top:expr) => {{
                    let address = allocate!(2, $top);
                    heap[address] = Word::record(1, $entry);
                    heap[address + 1] = slot!($capture);
                    Word::new(tag::CLOSURE, address)
                }};
            }
            macro_rules! close {
                ($entry:expr, $list:expr, $top:expr) => {{
                    let (list, count) = ($list as usize, capture_lists[$list as usize] as usize);
                    let address = allocate!(1 + count, $top);
                    heap[address] = Word::record(count, $entry);
                    for capture in 1..count + 1 {
                        heap[address + capture] = slot!(capture_lists[list + capture]);
                    }
                    Word::new(tag::CLOSURE, address)
                }};
            }
            macro_rules! directly {
                ($helper:expr, $argument:expr, $cost:expr) => {{
                    let mut shortcut =
                        Shortcut { table: directs, heap, heap_top, budget: budget - i64::from($cost) };
                    let result =
                        if directs.is_empty() { None } else { shortcut.apply($helper, slot!($argument)) };
                    match result {
                        Some(_) => (heap_top, budget) = (shortcut.heap_top, shortcut.budget),
                        None => directs = &[],
                    }
                    result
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
                Op::Pack { to, from, path } if slot!(from).high() == 0 => slot!(to) = slot!(from).under(path),
                Op::Pack { to, from, path } => {
                    let (address, last) = (allocate!(1, to.max(from + 1)), path.ilog2() - 1);
                    heap[address] = slot!(from);
                    let boxed = Word::new(tag::INL + (path >> last & 1), address);
                    slot!(to) = boxed.under(path & ((1 << last) - 1) | 1 << last);
                }
                Op::Closure1 { to, entry, capture } => slot!(to) = close_one!(entry, capture, to),
                Op::Closure { to, entry, list } => slot!(to) = close!(entry, list, to),

                Op::Project { to, from, offset } => match slot!(from) {
                    pair if pair.is::<IS_PLAIN>(tag::PAIR) => {
                        let part = heap[pair.payload() + offset as usize];
                        slot!(to) = part;
                        // A part is most often tested or passed on at once, and that need not wait for a dispatch.
                        pc += 1;
                        match ops[pc] {
                            Op::If { condition, .. } if condition == to && part == Word::TRUE => pc += 1,
                            Op::If { condition, otherwise } if condition == to && part == Word::FALSE => {
                                pc = otherwise as usize
                            }
                            Op::CallKnown { to, entry, argument, cost } => {
                                let argument = slot!(argument);
                                call!(to, entry as usize, argument, cost)
                            }
                            _ => {}
                        }
                        continue;
                    }
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Unwrap { to, from } => slot!(to) = heap[slot!(from).payload() + 1],
                Op::If { condition, otherwise } => match slot!(condition) {
                    value if value.seen::<IS_PLAIN>() == Word::TRUE => {}
                    value if value.seen::<IS_PLAIN>() == Word::FALSE => {
                        pc = otherwise as usize;
                        continue;
                    }
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Case { to, from, right } => match slot!(from) {
                    sum if sum.is::<IS_PLAIN>(tag::INR) => {
                        slot!(to) = heap[sum.payload()];
                        pc = right as usize;
                        continue;
                    }
                    sum if sum.is::<IS_PLAIN>(tag::INL) => slot!(to) = heap[sum.payload()],
                    sum if IS_PLAIN && sum.high() != 0 => {
                        slot!(to) = sum.peeled(1);
                        if sum.high() & 1 == 1 {
                            pc = right as usize;
                            continue;
                        }
                    }
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Seq { from } => match slot!(from) {
                    value if value.seen::<IS_PLAIN>() == Word::UNIT => {}
                    other => break Exit::Wrong(Some(other)),
                },
                Op::Join { to, from, target, cost } => {
                    slot!(to) = slot!(from);
                    budget -= i64::from(cost);
                    pc = target as usize;
                    continue;
                }

                Op::Call { to, function, argument, cost } => call_value!(to, function, argument, cost),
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

                Op::ReturnInject { from, tag, cost } => {
                    let address = allocate!(1, from + 1);
                    heap[address] = slot!(from);
                    give_back!(Word::new(tag, address), cost)
                }
                Op::ReturnClosure1 { entry, capture, cost } => {
                    give_back!(close_one!(entry, capture, capture + 1), cost)
                }
                Op::ReturnClosure { entry, list, cost } => {
                    give_back!(close!(entry, list, top_of(list, capture_lists)), cost)
                }

                Op::Direct { to, argument, helper, cost } => {
                    if let Some(result) = directly!(helper, argument, cost) {
                        slot!(to) = result;
                        pc += 2;
                        // In a wrapper the call comes next.
                        let Op::Call { to, function, argument, cost } = ops[pc] else { continue };
                        call_value!(to, function, argument, cost)
                    }
                }
                Op::TailDirect { argument, helper, cost } => {
                    if let Some(result) = directly!(helper, argument, cost) {
                        give_back!(result, 0)
                    }
                }
                Op::Reenter { skipped, cost } => {
                    let key = slot!(1);
                    let (known, function) = reentries[key.payload() % 8];
                    if known == key.bits() && budget >= i64::from(cost) {
                        slot!(2) = function;
                        (pc, budget) = (pc + skipped as usize, budget - i64::from(cost));
                    }
                }
                Op::Reentered { is_z } => {
                    let key = slot!(1);
                    let functional = if is_z { functional_of(key, heap, ops) } else { Some(key) };
                    if functional.is_some_and(|f| only_returns_a_lambda(f, heap, ops)) {
                        reentries[key.payload() % 8] = (key.bits(), slot!(2));
                    }
                }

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

                Op::Track(_) if IS_PLAIN => unreachable!("a plain run tracks nothing"),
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

/// One more than the highest slot in a list of captures.
#[cold]
fn top_of(list: u32, capture_lists: &[u32]) -> u32 {
    let slots = &capture_lists[list as usize + 1..][..capture_lists[list as usize] as usize];
    slots.iter().max().map_or(0, |slot| slot + 1)
}

/// The f of Z's `λx. f (λy. x x y)`, if `half` has it as its one capture.
fn functional_of(half: Word, heap: &[Word], ops: &[Op]) -> Option<Word> {
    let object = heap.get(half.payload()..).filter(|_| half.tag() == tag::CLOSURE)?;
    let code = &ops[object[0].high() as usize..];
    matches!(code, [Op::Closure1 { .. }, Op::TailCall { function: 1, cost: 1, .. }, ..]).then(|| object[1])
}

#[inline(never)]
fn only_returns_a_lambda(function: Word, heap: &[Word], ops: &[Op]) -> bool {
    let entry = if function.tag() == tag::CLOSURE {
        heap[function.payload()].high() as usize
    } else {
        function.payload()
    };
    let first = if let Op::Jump { target } = ops[entry] { ops[target as usize] } else { ops[entry] };
    matches!(first, Op::ReturnClosure { cost: 0, .. } | Op::ReturnClosure1 { cost: 0, .. })
}
