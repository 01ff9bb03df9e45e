//! Turns a value of the machine back into a term, keeping what it shares.
//!
//! A word has no type, so in λτ the type of the whole is handed down to each injection.

use rustc_hash::FxHashMap;

use super::code::{Code, Function};
use super::conversions::wrapped;
use super::core::Core;
use super::wrappers::{WRAPPER_SIZE, Wrappers};
use crate::eval::heap::{Word, tag};
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::build::{boolean, hole, inj, pair, unit, unrolled};
use crate::paper::calculus::{Language, Side, Term, Type};

/// Past this many objects the rest of a value is left out, as holes.
const OBJECT_LIMIT: u64 = 1_100_000;

enum ReadingTask<L: Language> {
    Read(Word, Option<Type>),
    /// The object's fields are on top of the results.
    Build(Word, Option<Type>),
    Inject(Side, Option<Type>),
    /// The last result goes inside these wrappers, which are outermost first.
    Wrap(Word, Option<Type>, Vec<Term<L>>),
}

/// Unless `is_whole`, only the outermost of a stack of wrappers is read.
pub fn read<L: Language>(
    value: Word,
    ty: impl FnOnce() -> Option<Type>,
    is_whole: bool,
    core: &Core,
    code: &Code<L>,
    conditions: Conditions,
) -> Result<Term<L>, Interrupted> {
    match value {
        Word::UNIT => return Ok(unit()),
        Word::TRUE | Word::FALSE => return Ok(boolean(value == Word::TRUE)),
        _ => {}
    }
    let heap = &core.heap[..];
    let mut shared: FxHashMap<(u32, Option<usize>), Term<L>> = FxHashMap::default();
    let (mut tasks, mut results) = (vec![ReadingTask::Read(value, ty())], Vec::new());
    let (mut objects, mut done, mut wrappers) = (0, 0, Wrappers::new());
    let function = |entry: usize| &code.functions[&(entry as u32)];
    let fields = |word: Word| &heap[word.object(heap)][usize::from(word.tag() == tag::CLOSURE)..];
    while let Some(task) = tasks.pop() {
        done += 1;
        if done % (1 << 14) == 0 {
            conditions.poll("parts of the value read", done)?;
        }
        let term = match task {
            ReadingTask::Read(word, ty) if core.is_plain && word.high() != 0 => {
                objects += 1;
                tasks.extend(word.split(heap).into_iter().flat_map(|(side, rest)| {
                    [ReadingTask::Inject(side, ty), ReadingTask::Read(rest, part(ty, side))]
                }));
                continue;
            }
            ReadingTask::Inject(side, ty) => inj(side, ty, results.pop().expect("its content was read")),
            ReadingTask::Wrap(word, ty, around) => {
                let inner = results.pop().expect("the function was read");
                let term =
                    around.iter().rfold(inner, |inner, wrapper| wrapper.replace_free(&|_| inner.clone()));
                shared.insert((word.bits(), ty.map(Type::address)), term.clone());
                term
            }
            ReadingTask::Read(word, ty) => {
                match (word.tag(), shared.get(&(word.bits(), ty.map(Type::address)))) {
                    (_, Some(known)) => known.clone(),
                    (tag::UNIT, _) => unit(),
                    (tag::BOOL, _) => boolean(word.payload() == 1),
                    (tag::CODE, _) => close(function(word.payload()), &[]),
                    _ if objects >= OBJECT_LIMIT => hole(),
                    _ if let Some((inner, stack)) = wrapped(word, heap).filter(|_| core.is_plain) => {
                        let room = if is_whole { OBJECT_LIMIT - objects } else { WRAPPER_SIZE };
                        let (around, is_all) = wrappers.of(stack, room, core);
                        objects += around.len() as u64 * WRAPPER_SIZE;
                        tasks.push(ReadingTask::Wrap(word, ty, around));
                        if is_all {
                            let u = Type::uval(stack.from);
                            tasks.push(ReadingTask::Read(inner, ty.map(|_| Type::function(u, u))));
                            continue;
                        }
                        hole()
                    }
                    _ => {
                        objects += match word.tag() {
                            tag::CLOSURE => weight(function(heap[word.payload()].high() as usize)),
                            _ => 1,
                        };
                        tasks.push(ReadingTask::Build(word, ty));
                        let field_type = |position: usize| match word.tag() {
                            tag::CLOSURE => {
                                captured_type(function(heap[word.payload()].high() as usize), ty, position)
                            }
                            tag::INR => part(ty, Side::Right),
                            _ => part(ty, Side::BOTH[position]),
                        };
                        let fields = fields(word).iter().enumerate().rev();
                        tasks.extend(
                            fields.map(|(position, field)| ReadingTask::Read(*field, field_type(position))),
                        );
                        continue;
                    }
                }
            }
            ReadingTask::Build(word, ty) => {
                let start = results.len() - fields(word).len();
                let term = match (word.tag(), &results[start..]) {
                    (tag::CLOSURE, captures) => {
                        close(function(heap[word.payload()].high() as usize), captures)
                    }
                    (tag::PAIR, [first, second]) => pair(first.clone(), second.clone()),
                    (tag, parts) => {
                        inj(if tag == tag::INL { Side::Left } else { Side::Right }, ty, parts[0].clone())
                    }
                };
                results.truncate(start);
                shared.insert((word.bits(), ty.map(Type::address)), term.clone());
                term
            }
        };
        results.push(term);
    }
    Ok(results.pop().expect("the value was read"))
}

fn part(ty: Option<Type>, side: Side) -> Option<Type> {
    ty?.parts().map(|(_, left, right)| side.pick(left, right))
}

fn captured_type<L: Language>(function: &Function<L>, ty: Option<Type>, position: usize) -> Option<Type> {
    match function {
        Function::Lambda(_, captures) => captures.ty(position),
        Function::Unrolled(_) => Some(Type::function(ty?, ty?)),
        Function::Folded(_) => ty?.content(),
    }
}

/// Reading a closure copies up to the whole of its lambda.
fn weight<L: Language>(function: &Function<L>) -> u64 {
    match function {
        Function::Lambda(lambda, _) => lambda.size().min(1000).into(),
        Function::Unrolled(_) => 4,
        Function::Folded(_) => 1,
    }
}

fn close<L: Language>(function: &Function<L>, values: &[Term<L>]) -> Term<L> {
    match function {
        Function::Lambda(lambda, captures) => {
            lambda.replace_free(&|index| values[captures.position(index)].clone())
        }
        Function::Unrolled(fix) => unrolled(fix, &values[0]),
        Function::Folded(fold) => fold.with_child(0, &values[0]),
    }
}
