//! Related arguments, for the quantifier in the value relation at a function type.

use super::{Direction, Pseudo, PseudoView};
use crate::paper::backtranslation::{omega, unk};
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fold, if_, inj, let_in, pair, proj, tagged, unfold, unit, var,
    wrong,
};
use crate::paper::calculus::{
    Cause, Connective, Kind, Language, Level, Side, Source, Symbol, Tag, Target, Term, Type, View, deep,
};
use crate::paper::compiler::erase;
use crate::tools::generation::{Generator, inhabitant};

/// Two values that are related in every world up to `world`.
#[derive(Clone)]
pub struct Related {
    pub source: Term<Source>,
    pub target: Term<Target>,
    pub world: u64,
}

pub struct ArgumentPairs {
    pub pairs: Vec<Related>,
    /// Whether these are all the related pairs that there are.
    pub is_exhaustive: bool,
}

const EVERY_WORLD: u64 = u64::MAX;
/// A type with more values than this is sampled.
pub const MOST_VALUES: usize = 256;
const MOST_SAMPLES: usize = 32;

pub fn arguments(ty: &Pseudo, direction: Direction) -> ArgumentPairs {
    if let Some(values) =
        Some(ty.represented()).filter(|_| ty.is_plain()).and_then(|ty| values_of(ty, &mut 4000))
    {
        // ▷ hides the parts that lie deeper than the world, so unequal values are related too.
        let erased: Vec<Term<Target>> = values.iter().map(erase).collect();
        let mut pairs: Vec<Related> = Vec::new();
        for source in &values {
            for (other, target) in values.iter().zip(&erased) {
                let world = difference(source, other).map_or(Some(EVERY_WORLD), |depth| depth.checked_sub(1));
                pairs.extend(world.map(|world| Related {
                    source: source.clone(),
                    target: target.clone(),
                    world,
                }));
            }
        }
        pairs.sort_by_key(|pair| std::cmp::Reverse(pair.world));
        return ArgumentPairs { pairs, is_exhaustive: true };
    }
    let is_empty = matches!(ty.view(), PseudoView::EmulDV { level: 0, is_precise: true });
    ArgumentPairs { pairs: Sampler { direction, visits: 2000 }.samples(ty, 2), is_exhaustive: is_empty }
}

fn values_of(ty: Type, visits: &mut u32) -> Option<Vec<Term<Source>>> {
    *visits = visits.checked_sub(1).filter(|_| ty.is_data())?;
    let values = deep(|| {
        Some(match ty.view() {
            View::Bool => vec![boolean(true), boolean(false)],
            View::Product(a, b) => {
                let (a, b) = (values_of(a, visits)?, values_of(b, visits)?);
                a.iter()
                    .flat_map(|a| b.iter().map(|b| pair(a.clone(), b.clone())))
                    .take(MOST_VALUES + 1)
                    .collect()
            }
            View::Sum(a, b) => {
                let left = values_of(a, visits)?.into_iter().map(|a| inj(Side::Left, ty, a));
                left.chain(values_of(b, visits)?.into_iter().map(|b| inj(Side::Right, ty, b))).collect()
            }
            _ => vec![unit()],
        })
    })?;
    (values.len() <= MOST_VALUES).then_some(values)
}

/// The least depth at which two data values differ.
fn difference(a: &Term<Source>, b: &Term<Source>) -> Option<u64> {
    match (a.kind(), b.kind()) {
        _ if a.address() == b.address() => None,
        (Kind::Bool(x), Kind::Bool(y)) if x != y => Some(0),
        (Kind::Inj(x, ..), Kind::Inj(y, ..)) if x != y => Some(0),
        _ => a
            .children()
            .zip(b.children())
            .filter_map(|((a, _), (b, _))| deep(|| difference(a, b)))
            .min()
            .map(|depth| depth + 1),
    }
}

struct Sampler {
    direction: Direction,
    visits: u32,
}

fn always(source: Term<Source>, target: Term<Target>) -> Related {
    Related { source, target, world: EVERY_WORLD }
}

impl Sampler {
    /// Pairs that are related in every world. `depth` bounds the layers of `EmulDV` and of `mu` that it fills.
    fn samples(&mut self, ty: &Pseudo, depth: u32) -> Vec<Related> {
        let Some(visits) = self.visits.checked_sub(1) else { return Vec::new() };
        self.visits = visits;
        let samples = deep(|| match ty.view() {
            PseudoView::Unit => vec![always(unit(), unit())],
            PseudoView::Bool => [true, false].map(|b| always(boolean(b), boolean(b))).into(),
            PseudoView::Binary(Connective::Product, a, b) => {
                let (a, b) = (self.samples(&a, depth), self.samples(&b, depth));
                let both = |(a, b): (&Related, &Related)| {
                    always(pair(a.source.clone(), b.source.clone()), pair(a.target.clone(), b.target.clone()))
                };
                a.iter().flat_map(|a| b.iter().map(move |b| (a, b))).map(both).collect()
            }
            PseudoView::Binary(Connective::Sum, a, b) => {
                let sides = Side::BOTH.map(|side| (side, self.samples(side.pick(&a, &b), depth)));
                let inject = |(side, samples): (Side, Vec<Related>)| {
                    samples.into_iter().map(move |it| {
                        always(inj(side, ty.represented(), it.source), inj(side, None, it.target))
                    })
                };
                sides.into_iter().flat_map(inject).collect()
            }
            PseudoView::Binary(Connective::Function, a, b) => self.functions(ty, &a, &b, depth),
            PseudoView::Recursive(unrolled) if depth > 0 => {
                let folded = |it: Related| always(fold(ty.represented(), it.source), it.target);
                self.samples(&unrolled, depth - 1).into_iter().map(folded).collect()
            }
            PseudoView::Recursive(_) => {
                let value = inhabitant(ty.represented(), true, &mut |ty| omega(ty, Cause::Written));
                value.map(|value| always(value.clone(), erase(&value))).into_iter().collect()
            }
            PseudoView::EmulDV { level, is_precise } => self.emulations(level, is_precise, depth),
        });
        spread(samples, MOST_SAMPLES)
    }

    fn functions(&mut self, ty: &Pseudo, argument: &Pseudo, result: &Pseudo, depth: u32) -> Vec<Related> {
        let function = |source, target| {
            always(
                abstraction(binder("x"), Some(argument.represented()), source),
                abstraction(binder("x"), None, target),
            )
        };
        let diverge = || omega(result.represented(), Cause::Written);
        let results = spread(self.samples(result, depth), 4);
        let mut functions: Vec<Related> =
            results.iter().map(|it| function(it.source.clone(), it.target.clone())).collect();
        functions.push(function(diverge(), wrong()));
        if argument.spelling().address() == result.spelling().address() {
            functions.push(function(var(0), var(0)));
        }
        // An approximation may end less often than what it approximates.
        functions.extend(results.first().map(|it| match self.direction {
            Direction::Below => function(diverge(), it.target.clone()),
            Direction::Above => function(it.source.clone(), wrong()),
        }));
        // Each test of the argument chooses between two results, or between one and none.
        let never = always(diverge(), wrong());
        let (first, last) = (results.first().unwrap_or(&never), results.last().unwrap_or(&never));
        for test in spread(self.tests(always(var(0), var(0)), argument, depth), 3) {
            for (a, b) in [(first, &never), (&never, first), (last, first)] {
                let source = if_(test.source.clone(), a.source.clone(), b.source.clone());
                functions
                    .push(function(source, if_(test.target.clone(), a.target.clone(), b.target.clone())));
            }
        }
        if let PseudoView::Binary(Connective::Function, inner, answer) = argument.view() {
            for (given, returned) in
                spread(self.samples(&inner, depth), 2).into_iter().zip(results.iter().cycle())
            {
                functions.push(function(
                    let_in(
                        Symbol::new("_"),
                        answer.represented(),
                        app(var(0), given.source),
                        returned.source.clone(),
                    ),
                    let_in(Symbol::new("_"), None, app(var(0), given.target), returned.target.clone()),
                ));
            }
        }
        // By lemma 4.2, any well-typed value is related to its erasure.
        if ty.is_plain() && is_small(ty.represented(), &mut 24) {
            let generated = (0..12).map(|seed| Generator::new(seed).source(ty.represented(), 3));
            functions
                .extend(generated.filter(Term::is_value).map(|value| always(value.clone(), erase(&value))));
        }
        functions
    }

    /// Related terms of type `Bool` that look at the related terms `subject`, of type `ty`.
    fn tests(&mut self, subject: Related, ty: &Pseudo, depth: u32) -> Vec<Related> {
        fn is_left<L: Language>(sum: Term<L>, ty: &Pseudo) -> Term<L> {
            case(sum, ty.represented(), [true, false].map(|answer| (binder("_"), boolean(answer))))
        }
        let Some(visits) = self.visits.checked_sub(1) else { return Vec::new() };
        self.visits = visits;
        let Related { source, target, .. } = subject;
        let parts: Vec<(Related, Pseudo)> = match ty.view() {
            PseudoView::Bool => return vec![always(source, target)],
            PseudoView::Binary(Connective::Sum, ..) => {
                return vec![always(is_left(source, ty), is_left(target, ty))];
            }
            PseudoView::Binary(Connective::Product, a, b) => Side::BOTH
                .map(|side| {
                    (
                        always(proj(side, source.clone()), proj(side, target.clone())),
                        side.pick(&a, &b).clone(),
                    )
                })
                .into(),
            PseudoView::Binary(Connective::Function, a, b) => {
                let call = |it: Related| {
                    (always(app(source.clone(), it.source), app(target.clone(), it.target)), b.clone())
                };
                spread(self.samples(&a, depth), 2).into_iter().map(call).collect()
            }
            PseudoView::Recursive(unrolled) if depth > 0 => {
                return self.tests(always(unfold(source), target), &unrolled, depth - 1);
            }
            PseudoView::Unit | PseudoView::Recursive(_) | PseudoView::EmulDV { .. } => Vec::new(),
        };
        parts.into_iter().flat_map(|(part, ty)| deep(|| self.tests(part, &ty, depth))).collect()
    }

    fn emulations(&mut self, level: Level, is_precise: bool, depth: u32) -> Vec<Related> {
        let unknown = [unit(), boolean(true)].map(|any| always(unk(level), any));
        let mut samples = Vec::new();
        if let Some(n) = level.checked_sub(1) {
            for tag in &Tag::ALL[1..if depth == 0 { 3 } else { 6 }] {
                let contents =
                    spread(self.samples(&content(*tag, n, is_precise), depth.saturating_sub(1)), 4);
                samples.extend(contents.into_iter().map(|it| always(tagged(*tag, n, it.source), it.target)));
            }
        }
        samples.extend(unknown.into_iter().filter(|_| !is_precise));
        samples
    }
}

/// The pseudo-type at which the content of `in_…[n]` is related (figure 12).
pub fn content(tag: Tag, n: Level, is_precise: bool) -> Pseudo {
    match tag.content(n).parts() {
        Some((connective, ..)) => {
            Pseudo::binary(connective, Pseudo::emul_dv(n, is_precise), Pseudo::emul_dv(n, is_precise))
        }
        None => tag.content(n).into(),
    }
}

fn is_small(ty: Type, nodes: &mut u32) -> bool {
    *nodes = nodes.saturating_sub(1);
    let is_left = *nodes > 0;
    let has_small_parts = |(_, a, b)| is_small(a, nodes) && is_small(b, nodes);
    is_left && ty.structure().size() < 100 && ty.parts().is_none_or(has_small_parts)
}

/// At most `count` of the items, evenly spaced.
fn spread<T>(items: Vec<T>, count: usize) -> Vec<T> {
    let stride = items.len().div_ceil(count).max(1);
    items.into_iter().step_by(stride).collect()
}
