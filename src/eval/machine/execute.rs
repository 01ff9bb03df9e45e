//! The inner loop. It knows words and instructions, and nothing of terms.

use std::cell::Cell;
use std::hint::cold_path;

use super::core::{Core, RawNeed};
use super::exit::Exit;
use super::op::BASE;
use super::op::{Op, Pc};
use super::reentry::Reentries;
use super::registers::{NARROW_FRAME, Registers};
use super::tracking::LossesOnly;
use crate::eval::heap::{Word, tag};
use crate::paper::calculus::Tag;

impl Core {
    pub fn execute(&mut self, ops: &[Op], capture_lists: &[u32]) -> Exit {
        match (self.is_plain, self.frame_words == NARROW_FRAME) {
            (true, true) => self.run::<true, true>(ops, capture_lists),
            (true, false) => self.run::<true, false>(ops, capture_lists),
            (false, true) => self.run::<false, true>(ops, capture_lists),
            (false, false) => self.run::<false, false>(ops, capture_lists),
        }
    }

    #[inline(never)]
    fn run<const IS_PLAIN: bool, const IS_NARROW: bool>(
        &mut self,
        ops: &[Op],
        capture_lists: &[u32],
    ) -> Exit {
        let mut r = Registers::<IS_PLAIN, IS_NARROW> {
            pc: self.pc,
            base: self.fp as u32 - 1,
            budget: self.budget,
            watched: self.watched,
            frame: &[],
            frame_words: self.frame_words,
            stack: Cell::from_mut(&mut self.stack[..]).as_slice_of_cells(),
            heap: &mut self.heap,
            heap_top: self.heap_top,
        };
        if let Err(exit) = r.move_frame(r.base) {
            return exit;
        }
        let mut reentries = Reentries::default();
        let captured =
            |list: u32| &capture_lists[list as usize + 1..][..capture_lists[list as usize] as usize];

        let exit = 'run: loop {
            macro_rules! leave {
                ($exit:expr) => {{
                    cold_path();
                    break 'run $exit;
                }};
            }
            /// `?`, for a loop.
            macro_rules! or_leave {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(exit) => leave!(exit),
                    }
                };
            }
            /// Some instructions most often follow certain others. A test for one is cheaper than a dispatch.
            macro_rules! then {
                ($next:pat => $work:expr) => {
                    if let $next = ops[r.pc] {
                        $work
                    }
                };
            }
            macro_rules! reenter {
                ($cost:expr) => {
                    match reentries.known(r.get(1)) {
                        Some(function) if r.budget >= i64::from($cost) => {
                            or_leave!(r.call(None, function, r.get(0), $cost + 1));
                            then!(Op::ReturnClosure2 { entry, captures, cost } => {
                                or_leave!(r.return_closure(entry, &captures, cost))
                            })
                        }
                        _ => r.pc += 1,
                    }
                };
            }
            match ops[r.pc] {
                Op::Const { to, bits } => r.put(to, Word::from_bits(bits)),
                Op::Pair { to, first, second } => or_leave!(r.pair(to, first, second)),
                Op::Inject { to, from, tag } => {
                    let sum = or_leave!(r.allocate(tag, [r.get(from)], to.max(from + 1)));
                    r.put(to, sum);
                }
                Op::InjectMany { to, from, mut sides } => {
                    if IS_PLAIN {
                        unreachable!("a plain run packs them")
                    }
                    let mut value = r.get(from);
                    let (address, boxes) = or_leave!(r.room(sides.ilog2() as usize, || to.max(from + 1)));
                    for (offset, content) in boxes.iter_mut().enumerate() {
                        *content = value;
                        (value, sides) = (Word::new(tag::INL + (sides & 1), address + offset), sides >> 1);
                    }
                    r.put(to, value);
                }
                Op::Pack { to, from, path } if r.get(from).high() == 0 => r.put(to, r.get(from).under(path)),
                Op::Pack { to, from, path } => {
                    let last = path.ilog2() - 1;
                    let boxed =
                        or_leave!(r.allocate(tag::INL + (path >> last & 1), [r.get(from)], to.max(from + 1)));
                    r.put(to, boxed.under(path & ((1 << last) - 1) | 1 << last));
                }
                Op::Closure1 { to, entry, capture } => {
                    let closure = or_leave!(r.close(entry, &[capture], || to));
                    r.put(to, closure);
                }
                Op::Closure { to, entry, list } => {
                    let closure = or_leave!(r.close(entry, captured(list), || to));
                    r.put(to, closure);
                }

                Op::Project { to, from, offset } => {
                    let pair = r.get(from);
                    if !pair.is::<IS_PLAIN>(tag::PAIR) {
                        leave!(Exit::Wrong(Some(pair)));
                    }
                    let part = r.heap[pair.payload() + offset as usize];
                    r.put(to, part);
                    #[expect(clippy::wildcard_enum_match_arm, reason = "any other is dispatched as usual")]
                    match ops[r.pc] {
                        Op::If { condition, .. } if condition == to && part == Word::TRUE => r.pc += 1,
                        Op::If { condition, otherwise } if condition == to && part == Word::FALSE => {
                            r.pc = otherwise as usize
                        }
                        Op::CallKnown { to, entry, argument, cost } => {
                            or_leave!(r.call_known(to, entry, argument, cost))
                        }
                        _ => {}
                    }
                }
                Op::Unfold { to, from } => r.put(to, r.heap[r.get(from).payload() + 1]),
                Op::If { condition, otherwise } => match r.get(condition) {
                    value if value.seen::<IS_PLAIN>() == Word::TRUE => r.pc += 1,
                    value if value.seen::<IS_PLAIN>() == Word::FALSE => r.pc = otherwise as usize,
                    other => leave!(Exit::Wrong(Some(other))),
                },
                Op::Case { to, from, right } => match r.get(from) {
                    // A lone `inl` has an arm of its own, which the processor can predict.
                    sum if IS_PLAIN && sum.high() == 0b10 => r.put(to, sum.under(0)),
                    sum if IS_PLAIN && sum.high() != 0 => {
                        r.put(to, sum.peeled(1));
                        if sum.high() & 1 == 1 {
                            r.pc = right as usize;
                        }
                    }
                    sum if sum.is::<IS_PLAIN>(tag::INR) => {
                        r.set(to, r.heap[sum.payload()]);
                        r.pc = right as usize;
                    }
                    sum if sum.is::<IS_PLAIN>(tag::INL) => r.put(to, r.heap[sum.payload()]),
                    other => leave!(Exit::Wrong(Some(other))),
                },
                Op::Seq { from } => match r.get(from) {
                    value if value.seen::<IS_PLAIN>() == Word::UNIT => r.pc += 1,
                    other => leave!(Exit::Wrong(Some(other))),
                },
                Op::Is { to, from, form } => {
                    cold_path();
                    let value = r.get(from);
                    let found =
                        if IS_PLAIN && value.high() != 0 { Some(Tag::Sum) } else { value.piece().tag() };
                    r.put(to, if found == Some(form) { Word::TRUE } else { Word::FALSE });
                }
                Op::Join { to, from, target, cost } => {
                    r.set(to, r.get(from));
                    r.budget -= i64::from(cost);
                    r.pc = target as usize;
                }

                Op::Call { to, function, argument, cost } => {
                    or_leave!(r.call(Some(to), r.get(function), r.get(argument), cost));
                    then!(Op::Reenter { cost } => reenter!(cost))
                }
                Op::CallKnown { to, entry, argument, cost } => {
                    or_leave!(r.call_known(to, entry, argument, cost))
                }
                Op::TailCall { function, argument, cost } => {
                    or_leave!(r.call(None, r.get(function), r.get(argument), cost))
                }
                Op::TailCallKnown { entry, argument, cost } => {
                    or_leave!(r.enter(entry, r.get(argument), cost))
                }
                Op::Return { from, cost } => or_leave!(r.give_back(r.get(from), cost)),
                Op::ReturnConst { bits, cost } => or_leave!(r.give_back(Word::from_bits(bits), cost)),
                Op::ReturnChoice { condition, then, otherwise, cost } => {
                    let value = r.get(condition);
                    if !value.is::<IS_PLAIN>(tag::BOOL) {
                        leave!(Exit::Wrong(Some(value)));
                    }
                    let bits = if value == Word::TRUE { then } else { otherwise };
                    or_leave!(r.give_back(Word::from_bits(bits), cost));
                    then!(Op::TailCall { function, argument, cost } => or_leave!(r.call(None, r.get(function), r.get(argument), cost)))
                }

                Op::ReturnInject { from, tag, cost } => or_leave!(r.return_injection(from, tag, cost)),
                Op::ReturnInjectedPair { side, first, second, cost } => {
                    or_leave!(r.return_injected_pair(side, [first, second], cost))
                }
                Op::ReturnClosure1 { entry, capture, cost } => {
                    or_leave!(r.return_closure(entry, &[capture], cost))
                }
                Op::ReturnClosure2 { entry, captures, cost } => {
                    or_leave!(r.return_closure(entry, &captures, cost))
                }
                Op::ReturnClosure { entry, list, cost } => {
                    or_leave!(r.return_closure(entry, captured(list), cost))
                }

                Op::Convert { .. } | Op::Cross { .. } => leave!(Exit::Crossing),
                Op::Reenter { cost } => reenter!(cost),
                Op::Reentered { is_z } => {
                    reentries.note(r.get(1), r.get(2), is_z, r.heap, ops);
                    r.pc += 1;
                }

                Op::Load { chunk } => leave!(Exit::Load(chunk)),
                Op::Jump { target } => r.pc = target as usize,
                Op::Recall { cell } => match self.cells[cell as usize] {
                    value if value.bits() == Word::EMPTY.bits() => r.pc += 1,
                    value => or_leave!(r.give_back(value, 0)),
                },
                Op::Remember { cell, from } => {
                    cold_path();
                    self.cells[cell as usize] = r.get(from);
                    r.pc += 1;
                }
                Op::Wrong => leave!(Exit::Wrong(None)),
                Op::Omega(cause) => leave!(Exit::Omega(cause)),
                Op::Halt => leave!(Exit::Halt(r.stack[BASE - 1].get())),
                Op::WatchedCallReturned => leave!(Exit::WatchedCallReturned),

                Op::Track(_) if IS_PLAIN => unreachable!("a plain run tracks nothing"),
                Op::Track(track) if self.has_provenance => leave!(Exit::Track(track)),
                Op::Track(ref track) => {
                    let frame = &r.stack[r.base as usize + 1 - BASE..];
                    if let Some((level, _)) = track.apply(frame, r.pc as Pc, &mut self.site, &mut LossesOnly)
                        && level > self.need
                    {
                        self.need = level;
                        self.needs.push(RawNeed { level, pc: r.pc as Pc, site: self.site });
                    }
                    r.pc += 1;
                }
            }
        };
        (self.pc, self.fp, self.heap_top, self.budget) = (r.pc, r.base as usize + 1, r.heap_top, r.budget);
        exit
    }
}
