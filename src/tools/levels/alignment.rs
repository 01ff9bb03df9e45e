//! A target run and its back-translation, lined up at the steps that both take.
//!
//! Those are the steps of the context and of the program. Between them, one run is in the
//! wrappers and the other in the back-translation's helpers.

use super::experiment::Experiment;
use crate::eval::stepper::calls::{called, value_lost_in};
use crate::eval::traces::trace::{KEPT_STEPS, STEPPED_LIMIT};
use crate::eval::{Conditions, Interrupted, NODE_LIMIT, Rule, State, Step};
use crate::paper::calculus::build::tagged;
use crate::paper::calculus::{
    Helper, Kind, Lang, Language, Level, Origin, Precision, Shape, Source, Span, Symbol, Target, Term, Type,
    live_nodes,
};
use crate::paper::clauses::Head;

pub struct Alignment {
    pub target: Moments<Target>,
    pub source: Moments<Source>,
}

pub struct Moments<L: Language> {
    pub shared: Vec<Moment>,
    /// One for each of `shared`.
    pub views: Vec<Snapshot<L>>,
    pub incidents: Vec<Incident>,
    /// Whether the run went on past what was kept.
    pub is_cut: bool,
}

/// A run just before a shared step, and the variable that the step binds.
pub struct Snapshot<L: Language> {
    pub state: State<L>,
    pub bound: Option<(Symbol, Term<L>)>,
}

#[derive(Clone)]
pub struct Moment {
    pub number: u64,
    pub rule: Rule,
    /// λu for a step of the context, and λτ for one of the program.
    pub of: Lang,
    /// Absent inside the context's `fix`.
    pub place: Option<Span>,
    /// The argument of a call, or else the value that is taken apart.
    pub value: Shape,
}

/// What happens to a value between two shared steps.
#[derive(Clone)]
pub struct Incident {
    /// The number of shared steps before it.
    pub after: usize,
    pub number: u64,
    /// Where the value crosses between the context and the program. Without one, it becomes `unk`.
    pub border: Option<Border>,
    pub value: Shape,
}

/// A call of `protect`, `confine`, `inject` or `extract`.
#[derive(Clone, Copy)]
pub struct Border {
    pub head: Head,
    pub ty: Type,
    pub level: Option<Precision>,
}

impl Border {
    /// λτ for a value that leaves the program, and λu for one that leaves the context.
    pub fn sender(self) -> Lang {
        if matches!(self.head, Head::Protect | Head::Inject) { Lang::Source } else { Lang::Target }
    }
}

const SHAPE_LIMIT: usize = 12;

/// `steps` says how far each run goes, the target's first.
pub fn align(
    experiment: &Experiment,
    n: Precision,
    steps: [u64; 2],
    conditions: Conditions,
) -> Result<Alignment, Interrupted> {
    let target = moments(experiment.target(), steps[0], conditions)?;
    let source = moments(experiment.source(n), steps[1], conditions)?;
    Ok(Alignment { target, source })
}

fn moments<L: Language>(
    term: Term<L>,
    steps: u64,
    conditions: Conditions,
) -> Result<Moments<L>, Interrupted> {
    let mut run = Moments { shared: Vec::new(), views: Vec::new(), incidents: Vec::new(), is_cut: false };
    let (mut state, node_limit) = (State::new(term, conditions.dialect), live_nodes() + NODE_LIMIT);
    for number in 1..=steps {
        if number > STEPPED_LIMIT || run.shared.len() == KEPT_STEPS || live_nodes() > node_limit {
            return Ok(Moments { is_cut: true, ..run });
        }
        if number % 256 == 0 {
            conditions.poll("steps", number)?;
        }
        let before = state.clone();
        let Some(step) = state.step() else { break };
        if let Some(moment) = Moment::of(&step, number) {
            run.shared.push(moment);
            run.views.push(Snapshot { state: before, bound: bound_by(&step) });
        } else if let Some((border, value)) = incident_in(&step) {
            run.incidents.push(Incident { after: run.shared.len(), number, border, value });
        }
    }
    Ok(run)
}

fn incident_in<L: Language>(step: &Step<L>) -> Option<(Option<Border>, Shape)> {
    let decoded = |value| Shape::decode(value, Level::MAX, SHAPE_LIMIT);
    if let Some(value) = value_lost_in(step) {
        return Some((None, decoded(value)));
    }
    let (helper, value) = called(step)?;
    let (head, ty, level) = helper.crossing().filter(|(head, ..)| head.language() == L::LANG)?;
    let shape = if head == Head::Extract { decoded(value) } else { Shape::of(value, SHAPE_LIMIT) };
    Some((Some(Border { head, ty, level }), shape))
}

fn bound_by<L: Language>(step: &Step<L>) -> Option<(Symbol, Term<L>)> {
    match (step.redex.kind(), step.eliminated()?.head().kind()) {
        (Kind::App(_, argument), Kind::Lam(x, ..)) => Some((x.name, argument.clone())),
        (Kind::Case(_, arms), Kind::Inj(side, _, content)) => {
            Some((arms[*side as usize].0.name, content.clone()))
        }
        _ => None,
    }
}

impl Moment {
    /// `None` for a step that only one of the runs takes.
    pub fn of<L: Language>(step: &Step<L>, number: u64) -> Option<Moment> {
        let (of, place) = match step.owner() {
            _ if matches!(
                step.rule,
                Rule::TypeError | Rule::Propagate | Rule::Unfold | Rule::Operation(_) | Rule::Catch
            ) || unrolls_fix(step) =>
            {
                return None;
            }
            Origin::Written(span, language) => (*language, Some(span.clone())),
            owner if owner.helper() == Some(Helper::Z { erased: false }) => (Lang::Target, None),
            _ => return None,
        };
        let (operand, _) = step.redex.children().nth(usize::from(step.rule == Rule::Beta))?;
        // An emulated step works on a UVal, or on what its tag held. The value shows where its level ends.
        let value = match (L::LANG, of, step.rule) {
            (Lang::Source, Lang::Target, Rule::Beta) => Shape::decode(operand, Level::MAX, SHAPE_LIMIT),
            (Lang::Source, Lang::Target, _) => Shape::decode(
                &tagged(step.redex.kind().needed_form()?, 0, operand.clone()),
                Level::MAX,
                SHAPE_LIMIT,
            ),
            _ => Shape::of(operand, SHAPE_LIMIT),
        };
        Some(Moment { number, rule: step.rule, of, place, value })
    }
}

/// The β step into `λy. fix f y` has its twin inside the compiled program's Z, which is left out.
fn unrolls_fix<L: Language>(step: &Step<L>) -> bool {
    let place = |term: &Term<L>| term.origin().span().map(Span::range);
    let Some(function) = step.eliminated().filter(|_| step.rule == Rule::Beta) else { return false };
    let Kind::Lam(_, body) = function.kind() else { return false };
    matches!(body.kind(), Kind::App(fix, _) if matches!(fix.kind(), Kind::Fix(..)) && place(fix) == place(function))
}
