//! Reduction under lambdas, outermost first. This is not the paper's semantics, which stops at a lambda.
//!
//! `fix` and the paper's helpers are opened only when they have a known value to work on. Otherwise
//! a recursive function would unroll for ever.

use super::conditions::{Conditions, Interrupted};
use super::stepper::reduce;
use super::{Exhausted, Outcome, Proof, Run};
use crate::paper::calculus::build::app;
use crate::paper::calculus::{Helper, Kind, Label, Language, Named, Term, deep, live_nodes};

enum Cut<L: Language> {
    Ended(Outcome<L>),
    Interrupted,
}

struct Normaliser<'a> {
    conditions: Conditions<'a>,
    steps: u64,
    visits: u64,
    depth: u32,
    node_limit: usize,
}

const DEEPEST: u32 = 200_000;

/// A value here is a term with nothing left to reduce.
pub fn normalise<L: Language>(term: &Term<L>, conditions: Conditions) -> Result<Run<L>, Interrupted> {
    let node_limit = live_nodes() + super::NODE_LIMIT;
    let mut normaliser = Normaliser { conditions, steps: 0, visits: 0, depth: 0, node_limit };
    let outcome = match normaliser.normal(term) {
        Ok(term) => Outcome::Value(term),
        Err(Cut::Ended(outcome)) => outcome,
        Err(Cut::Interrupted) => return Err(Interrupted),
    };
    Ok(Run { outcome, steps: normaliser.steps })
}

impl Normaliser<'_> {
    fn normal<L: Language>(&mut self, term: &Term<L>) -> Result<Term<L>, Cut<L>> {
        let term = self.below(|this| this.head(term.clone()))?;
        self.parts(&term)
    }

    /// A term with no redex at its head, with its parts reduced too.
    fn parts<L: Language>(&mut self, term: &Term<L>) -> Result<Term<L>, Cut<L>> {
        let mut parts = Vec::new();
        for (position, (child, _)) in term.children().enumerate() {
            let is_head = position == 0 && is_elimination(term);
            parts.push(self.below(|this| if is_head { this.parts(child) } else { this.normal(child) })?);
        }
        let mut parts = parts.into_iter();
        Ok(term.map(|old, _| parts.next().unwrap_or_else(|| old.clone())))
    }

    fn below<L: Language, T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Cut<L>>,
    ) -> Result<T, Cut<L>> {
        (self.depth, self.visits) = (self.depth + 1, self.visits + 1);
        if self.visits.is_multiple_of(256) {
            self.conditions.poll("steps", self.steps).map_err(|Interrupted| Cut::Interrupted)?;
        }
        if self.depth > DEEPEST || live_nodes() > self.node_limit {
            return Err(Cut::Ended(Outcome::OutOfFuel(Exhausted::Nodes)));
        }
        // Opening names is no step, and a shared term can be huge.
        if self.visits / 64 > self.conditions.fuel.saturating_add(100_000) {
            return Err(Cut::Ended(Outcome::OutOfFuel(Exhausted::Steps)));
        }
        let result = deep(|| work(self));
        self.depth -= 1;
        result
    }

    /// Reduces until the outermost node is no redex.
    fn head<L: Language>(&mut self, mut term: Term<L>) -> Result<Term<L>, Cut<L>> {
        loop {
            if let Some(named) = term.named().filter(|named| named.helper().is_none()) {
                term = named.unfold().clone();
                continue;
            }
            let Some((subject, _)) = term.children().next().filter(|_| is_elimination(&term)) else {
                return Ok(term);
            };
            let subject = self.below(|this| this.head(subject.clone()))?;
            term = term.with_child(0, &subject);
            let (functional, is_folded) =
                (unrollable(&subject), subject.named().is_some_and(|it| !is_fix(it)));
            if let (Kind::App(_, argument), true) = (term.kind(), functional.is_some() || is_folded) {
                let argument = self.below(|this| this.head(argument.clone()))?;
                term = term.with_child(1, &argument);
                if !argument.head().is_known_in_form() {
                    return Ok(term);
                }
            }
            let next = match functional {
                Some(functional) => term.with_child(0, &app(functional.clone(), subject.clone())),
                None if subject.named().is_some_and(|it| is_fix(it) || it.omega().is_some()) => {
                    return Ok(term);
                }
                None => match reduce(&term, self.conditions.dialect) {
                    Some((_, next)) => next,
                    None => return Ok(term),
                },
            };
            if next.hash() == term.hash() && next.same_as(&term) {
                return Err(Cut::Ended(Outcome::Diverges(Proof::SameState(self.steps))));
            }
            if self.steps == self.conditions.fuel {
                return Err(Cut::Ended(Outcome::OutOfFuel(Exhausted::Steps)));
            }
            (term, self.steps) = (next, self.steps + 1);
        }
    }
}

impl<L: Language> Term<L> {
    fn is_known_in_form(&self) -> bool {
        matches!(
            self.kind(),
            Kind::Unit | Kind::Bool(_) | Kind::Lam(..) | Kind::Pair(..) | Kind::Inj(..) | Kind::Fold(..)
        ) || unrollable(self).is_some()
    }
}

fn is_elimination<L: Language>(term: &Term<L>) -> bool {
    let is_rolled = matches!(term.kind(), Kind::Fix(..));
    term.kind().needed_form().is_some() && !is_rolled || matches!(term.kind(), Kind::Unfold(..))
}

fn is_fix<L: Language>(named: &Named<L>) -> bool {
    matches!(named.label, Label::Helper(Helper::Z { .. }))
}

/// The f of `fix f`.
fn unrollable<L: Language>(term: &Term<L>) -> Option<&Term<L>> {
    if let Kind::App(z, functional) = term.kind() {
        return z.named().filter(|named| is_fix(named)).map(|_| functional);
    }
    if let Kind::Fix(_, _, functional) = term.kind() { Some(functional) } else { None }
}
