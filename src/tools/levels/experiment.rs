//! A context beside its back-translation: the least level that works, and why a lower one fails.
//!
//! The analysis is not in the paper and is not proved. `:check least-level` and the property
//! tests hold it to the literal runs.

use std::rc::Rc;

use crate::eval::analysis::{Event, Link, Losses, Need, Needed, Story, story, track_losses};
use crate::eval::{Conditions, Counted, Exhausted, Fault, Interrupted, Outcome, Proof, Run, count, run};
use crate::paper::backtranslation::{backtranslate, extracting_imports};
use crate::paper::calculus::build::hole;
use crate::paper::calculus::{
    Cause, Guard, Index, Lang, Level, Origin, Piece, Precision, Shape, Source, Span, Tag, Target, Term, Type,
    Variant,
};
use crate::paper::compiler::Component;
use crate::paper::dialect::Dialect;

/// A λu context, and the λτ program that goes in its hole.
#[derive(Clone)]
pub struct Experiment {
    pub context: Term<Target>,
    pub program: Component<Source>,
    /// The binders around the hole that provide the program's imports.
    pub imports: Vec<Index>,
    pub dialect: Dialect,
    pub places: Places,
}

/// Where the user's entry has the context and the program. What happens inside the prelude is shown there.
#[derive(Clone, Default)]
pub struct Places {
    pub context: Option<Span>,
    pub program: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Least {
    Level(Level),
    /// The target goes wrong or diverges.
    Never,
    /// The target ran out of fuel.
    Unknown,
    /// The analysis describes the paper's back-translation, and this is another.
    Inapplicable,
}

/// Why a back-translation diverges.
#[derive(Clone)]
pub enum Blame {
    /// The level is too low for `first`; `largest` is the need that decides the least level.
    Precision { first: Need, largest: Need },
    /// The context misused a value or broke the program's type, or reached `wrong`.
    Fault { fault: Fault<Target>, call: Option<Span> },
    Loop {
        call: Option<Span>,
        /// Why the `omega` that the target reached is there. The program may use the helpers itself.
        omega: Option<Cause>,
    },
    /// The target loops, and has not been followed far enough to tell whether this level runs out in the loop.
    Undecided { call: Option<Span> },
}

#[derive(Clone)]
pub struct Analysis {
    losses: Rc<Losses>,
    /// The context, and the compiled program for its hole.
    terms: [Term<Target>; 2],
    hole: Option<Span>,
    places: Places,
    pub applies: bool,
}

/// One literal run of a back-translation, with what the analysis says of that level.
#[derive(Clone)]
pub struct AtLevel {
    pub level: Precision,
    pub run: Run<Source>,
    /// `None` when the analysis does not know, or describes another `inject` than the one run.
    pub predicted: Option<Result<Shape, Blame>>,
    /// If the run is out of fuel, how it would end with enough.
    pub counted: Option<Counted<Source>>,
}

/// What a count may take of the machine's own work, however little fuel there is.
const WORK_TO_COUNT: u64 = 200_000_000;
/// The same, where the analysis does not say that the run has an end.
const WORK_TO_TRY: u64 = 1_000_000;

impl Experiment {
    pub fn closed(context: &Term<Target>, program: &Term<Source>, ty: Type, dialect: Dialect) -> Self {
        let program = Component::closed(program.clone(), Some(ty));
        Experiment {
            context: context.clone(),
            program,
            imports: Vec::new(),
            dialect,
            places: Places::default(),
        }
    }

    /// Whether the program is of λτμ only.
    pub fn has_recursion(&self) -> bool {
        self.program.term.has_recursion() || self.program.source_type().has_recursion()
    }

    /// `C[⟦t⟧]`.
    pub fn target(&self) -> Term<Target> {
        self.context.plug(&self.compiled(self.dialect.variant))
    }

    /// `backtranslate[τ,n](C)[t]`.
    pub fn source(&self, n: impl Into<Precision>) -> Term<Source> {
        let n = n.into();
        let program =
            Component::capture(&extracting_imports(&self.program, n, self.dialect.variant), &self.imports);
        backtranslate(self.program.source_type(), n, &self.context, self.dialect.variant).plug(&program)
    }

    pub fn analyse(&self, conditions: Conditions) -> Result<Analysis, Interrupted> {
        // The back-translation emulates the paper's compiler, whatever has been changed in ours.
        let analysis =
            Analysis::of(&self.context, &self.compiled(Variant::PAPER), self.places.clone(), conditions)?;
        let crossing = self.program.imports.iter().filter_map(|import| import.ty).chain(self.program.ty);
        Ok(Analysis { applies: self.dialect.predicts_losses(crossing), ..analysis })
    }

    pub fn at_level(
        &self,
        level: impl Into<Precision>,
        analysis: &Analysis,
        conditions: Conditions,
    ) -> Result<AtLevel, Interrupted> {
        self.at_level_within(level.into(), analysis, &mut analysis.work_to_count(conditions), conditions)
    }

    /// A count is paid for out of `work`.
    pub(super) fn at_level_within(
        &self,
        level: Precision,
        analysis: &Analysis,
        work: &mut u64,
        conditions: Conditions,
    ) -> Result<AtLevel, Interrupted> {
        let at = analysis.beside(level, run(&self.source(level), conditions)?, conditions)?;
        let is_short = matches!(at.run.outcome, Outcome::OutOfFuel(Exhausted::Steps));
        Ok(AtLevel { counted: if is_short { self.count(level, work, conditions)? } else { None }, ..at })
    }

    pub(super) fn count(
        &self,
        level: Precision,
        work: &mut u64,
        conditions: Conditions,
    ) -> Result<Option<Counted<Source>>, Interrupted> {
        let (counted, used) = count(&self.source(level), Conditions { fuel: *work, ..conditions })?;
        *work -= used;
        Ok(counted)
    }

    fn compiled(&self, variant: Variant) -> Term<Target> {
        Component::capture(&self.program.compile(variant).term, &self.imports)
    }
}

impl Analysis {
    /// For `emulate[n](term)`, which has no hole.
    pub fn of_emulation(
        term: &Term<Target>,
        places: Places,
        conditions: Conditions,
    ) -> Result<Analysis, Interrupted> {
        Analysis::of(term, &hole(), places, conditions)
    }

    fn of(
        context: &Term<Target>,
        program: &Term<Target>,
        places: Places,
        conditions: Conditions,
    ) -> Result<Analysis, Interrupted> {
        let span = tracing::debug_span!(target: "uval::levels::experiment", "analyse", least = tracing::field::Empty).entered();
        let hole = (context.holes() > 0).then(|| context.hole().0.origin().users_span().cloned()).flatten();
        let losses = Rc::new(track_losses(context, program, 0, conditions)?);
        let analysis = Analysis {
            losses,
            terms: [context.clone(), program.clone()],
            hole,
            places,
            applies: conditions.dialect.predicts_losses(std::iter::empty()),
        };
        span.record("least", tracing::field::debug(analysis.least()));
        Ok(analysis)
    }

    pub fn least(&self) -> Least {
        match self.losses.run.ends() {
            _ if !self.applies => Least::Inapplicable,
            Some(true) => Least::Level(self.largest_need()),
            Some(false) => Least::Never,
            None => Least::Unknown,
        }
    }

    /// The least level at which precision does not run out, as far as the run went.
    pub fn largest_need(&self) -> Level {
        self.losses.largest_need().map_or(0, |need| need.level)
    }

    /// The least level at which the back-translation ends in a value with no `unk` in it.
    pub fn least_full_level(&self) -> Option<Level> {
        self.applies.then_some(self.losses.exact_level()?.max(self.largest_need()))
    }

    pub fn has_function_in_result(&self) -> bool {
        self.losses.value_at(Level::MAX).is_some_and(|shape| shape.pieces().contains(&Piece::Function))
    }

    /// The decoded value at level `n`, or why there is none; `None` if the run did not get that far.
    pub fn predict(&self, n: Level) -> Option<Result<Shape, Blame>> {
        if !self.applies {
            return None;
        }
        // The run stopped at a repeat, and later rounds may need more than those so far.
        let is_cut_short =
            matches!(self.losses.run.outcome, Outcome::Diverges(Proof::SameState(_) | Proof::SameRedex(_)));
        match shortage(&self.losses, n) {
            Some(blame) => Some(Err(blame)),
            None if is_cut_short && n < Precision::Exact.depth() => {
                Some(Err(Blame::Undecided { call: self.losses.last_call.clone() }))
            }
            None => self.losses.value_at(n).map(Ok).or_else(|| self.failure().map(Err)),
        }
    }

    /// The literal `run` at `level`, with the prediction for it. A loop takes another run of the target.
    pub fn beside(
        &self,
        level: Precision,
        run: Run<Source>,
        conditions: Conditions,
    ) -> Result<AtLevel, Interrupted> {
        let (n, [context, program]) = (level.depth(), &self.terms);
        let mut predicted = self.predict(n);
        if let Some(Err(Blame::Undecided { .. })) = predicted {
            let further = track_losses(context, program, n, conditions)?;
            let blame = shortage(&further, n).or_else(|| further.run.ends().and_then(|_| self.failure()));
            predicted = blame.map(Err).or(predicted);
        }
        Ok(AtLevel { level, run, predicted, counted: None })
    }

    pub(super) fn work_to_count(&self, conditions: Conditions) -> u64 {
        match self.losses.run.ends().is_some() && self.applies {
            true => WORK_TO_COUNT.max(conditions.fuel),
            false => WORK_TO_TRY,
        }
    }

    pub fn has_program(&self) -> bool {
        self.terms[0].holes() > 0
    }

    /// Whether the target is proved to loop.
    pub fn loops(&self) -> bool {
        matches!(self.failure(), Some(Blame::Loop { .. }))
    }

    /// Why no level is enough, if none is.
    pub fn failure(&self) -> Option<Blame> {
        let call = self.losses.last_call.clone();
        match &self.losses.run.outcome {
            _ if !self.applies => None,
            Outcome::Wrong(fault) => Some(Blame::Fault { fault: fault.clone(), call }),
            Outcome::Diverges(Proof::Omega(cause)) => Some(Blame::Loop { call, omega: Some(*cause) }),
            Outcome::Diverges(_) => Some(Blame::Loop { call, omega: None }),
            Outcome::Value(_) | Outcome::OutOfFuel(_) => None,
        }
    }

    /// Where in the context's text to show something that happened at `term`, during `call`.
    pub fn place(&self, term: Option<&Term<Target>>, call: Option<&Span>) -> Option<Span> {
        match term.map(Term::origin) {
            Some(Origin::Written(span, Lang::Target)) if !span.text.is_built_in => Some(span.clone()),
            _ => call.or(self.hole.as_ref()).or(self.places.context.as_ref()).cloned(),
        }
    }

    pub fn place_of(&self, event: &Event) -> Option<Span> {
        self.place(Some(&event.term), event.call.as_ref())
    }

    /// Where the user wrote a value, or else the name or the call that it came out of.
    pub fn place_made(&self, Link { maker, made, .. }: &Link) -> Option<Span> {
        let around = match maker {
            Lang::Source => self.places.program.as_ref(),
            Lang::Target => made.call.as_ref().or(self.places.context.as_ref()),
        };
        made.term.origin().users_span().or(around).or(made.term.origin().span()).cloned()
    }

    /// Which value a level loses, and how: the one that is to blame, or else the first `?` of its result.
    /// This takes another run of the target.
    pub fn story(&self, at: &AtLevel, conditions: Conditions) -> Result<Option<Story>, Interrupted> {
        let (n, [context, program]) = (at.level.depth(), &self.terms);
        let is_partial = self.least_full_level().is_some_and(|full| (self.largest_need()..full).contains(&n));
        let is_needed = matches!(at.blame(), Some(Blame::Precision { .. }));
        if is_needed || is_partial { story(context, program, n, conditions) } else { Ok(None) }
    }
}

fn shortage(losses: &Losses, n: Level) -> Option<Blame> {
    Some(Blame::Precision { first: losses.first_need_above(n)?, largest: losses.largest_need()? })
}

impl Blame {
    /// Whether a back-translation that diverges for this reason can be proved to by `proof`.
    fn allows(&self, proof: Proof) -> bool {
        let cause = if let Proof::Omega(cause) = proof { cause } else { Cause::Written };
        match self {
            Blame::Precision { first, .. } => match first.by {
                Needed::Elimination => {
                    matches!(cause, Cause::Mismatch { found: Tag::Unk, .. } | Cause::Tested(_))
                }
                Needed::Crossing(Guard::Protect) => cause == Cause::InjectAtZero,
                Needed::Crossing(Guard::Confine) => cause == Cause::ExtractAtZero,
            },
            Blame::Fault { fault, .. } if fault.met.is_none() => cause == Cause::EmulatedWrong,
            Blame::Fault { .. } => matches!(cause, Cause::Mismatch { found, .. } if found != Tag::Unk),
            Blame::Loop { omega, .. } => cause == Cause::Written || Some(cause) == *omega,
            Blame::Undecided { .. } => false,
        }
    }
}

impl AtLevel {
    /// Why the analysis says that this run has no value, unless the run shows otherwise.
    pub fn blame(&self) -> Option<&Blame> {
        self.predicted.as_ref()?.as_ref().err().filter(|blame| match self.run.outcome {
            Outcome::Diverges(proof) => blame.allows(proof),
            Outcome::OutOfFuel(_) => self.counted.as_ref().is_none_or(|it| it.value.is_none()),
            Outcome::Value(_) | Outcome::Wrong(_) => false,
        })
    }

    /// Whether the back-translation terminates, and whether that is only a prediction.
    pub fn ends(&self) -> Option<(bool, bool)> {
        self.run.ends().map(|ends| (ends, false)).or_else(|| Some((self.forecast()?.is_some(), true)))
    }

    /// What a run that is out of fuel would decode to, if it would end: by its count, or else by the analysis.
    pub fn forecast(&self) -> Option<Option<Shape>> {
        match &self.counted {
            _ if self.run.ends().is_some() => None,
            Some(counted) => {
                Some(counted.value.as_ref().map(|it| Shape::decode(it, self.level, Shape::LIMIT)))
            }
            None => self.predicted.clone().map(Result::ok),
        }
    }
}

/// The level that the proof of theorem 6.2 picks: the first above the target's steps.
pub fn proofs_level(target: &Run<Target>) -> Option<Level> {
    target.value().map(|_| target.steps + 1)
}
