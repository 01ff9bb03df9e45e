//! How a run ended, and why.

use super::page::{Line, Style};
use super::writer::{PageWriter, counted, figure};
use crate::eval::machine::MEMORY_LIMIT_MIB;
use crate::eval::normal::Numeral;
use crate::eval::{Exhausted, Fault, NODE_LIMIT, Outcome, Proof, Run, needed_form};
use crate::paper::backtranslation::with_tag_names;
use crate::paper::calculus::{
    Cause, Connective, Guard, Helper, Kind, Label, Language, Position, Shape, Side, Source, Span, Tag,
    Target, Term, Type,
};
use crate::session::report::Evaluation;

/// A value as it is shown: someone who asks for `not` wants to see more than `not`.
pub fn opened<L: Language>(mut value: &Term<L>) -> &Term<L> {
    while let Some(named) =
        value.named().filter(|named| matches!(named.label, Label::Def(_) | Label::Erase(_)))
    {
        value = named.unfold();
    }
    value
}

/// The same run, with `in_…[n]` for the injections of its value.
pub fn run_with_tag_names(run: &Run<Source>, ty: Type, nodes: usize) -> Run<Source> {
    match run.value() {
        Some(value) => Run {
            outcome: Outcome::Value(with_tag_names(opened(value), ty, &mut { nodes })),
            steps: run.steps,
        },
        None => run.clone(),
    }
}

pub fn style_of<L: Language>(outcome: &Outcome<L>) -> Style {
    match outcome {
        Outcome::Value(_) => Style::Good,
        Outcome::Wrong(_) | Outcome::Diverges(_) => Style::Bad,
        Outcome::OutOfFuel(_) => Style::Doubtful,
    }
}

/// The run as the end of a sentence: "ends in 3 steps".
pub fn summary<L: Language>(run: &Run<L>) -> String {
    let steps = counted(run.steps, "step");
    match run.outcome {
        Outcome::Value(_) => format!("ends in {steps}"),
        Outcome::Wrong(_) => format!("goes wrong in {steps}"),
        Outcome::Diverges(_) => "diverges".to_owned(),
        Outcome::OutOfFuel(_) => format!("is out of fuel after {steps}"),
    }
}

pub fn numeral_note(numeral: Option<Numeral>) -> String {
    match numeral {
        Some(Numeral::Church(n)) => format!("the Church numeral {n}"),
        Some(Numeral::Data(n)) => format!("the numeral {n}"),
        None => String::new(),
    }
}

fn explain_proof(proof: Proof) -> String {
    match proof {
        Proof::SameState(step) => format!("it is back at step {step}"),
        Proof::SameRedex(step) => format!("it is back at the redex of step {step}, which has not returned"),
        Proof::Omega(Cause::Written) => "it reached omega".to_owned(),
        Proof::Omega(Cause::EmulatedWrong) => "it reached the omega that emulates `wrong`".to_owned(),
        Proof::Omega(Cause::InjectAtZero) => "precision ran out: inject reached level 0".to_owned(),
        Proof::Omega(Cause::ExtractAtZero) => "precision ran out: extract reached level 0".to_owned(),
        Proof::Omega(Cause::Mismatch { wanted, found: Tag::Unk }) => {
            format!("precision ran out: {} met unk", wanted.destructor())
        }
        Proof::Omega(Cause::Mismatch { wanted, found }) => {
            format!("{} met {}: a type error, which omega emulates", wanted.destructor(), found.noun())
        }
    }
}

impl PageWriter<'_> {
    pub fn evaluation(&mut self, Evaluation { typing, source, target, analysis, story }: &Evaluation) {
        let level = typing.ty.uval_level().zip(source.value());
        self.label_width(if level.is_some() { 5 } else { 4 });
        let ty = self.ty(typing.ty);
        self.row("type", ty);
        self.open_type_note(typing.defaulted, typing.sketch);
        self.recursion_note(typing.has_recursion);
        self.outcome(&run_with_tag_names(source, typing.ty, self.nodes_allowed() as usize), "");
        if let Some((n, value)) = level {
            self.decoded(&Shape::decode(value, n, Shape::LIMIT));
        }
        match analysis.as_ref().and_then(|(at, analysis)| Some((analysis, at.blame()?))) {
            Some((analysis, blame)) if source.ends().is_some() => self.blame(blame, analysis, story.as_ref()),
            _ if target.ends().is_none() && source.ends().is_none() => {}
            _ => self.reason(source, None),
        }
        if let (Some(_), Some(value)) = (level.filter(|(n, _)| n.depth() > 0), target.value()) {
            // Its erasure is only a longer way to write the same tags.
            let value = self.inline_term(opened(value), self.room().saturating_sub(28).max(16));
            let block = vec![self.line(&value, Style::Code(Target::LANG))];
            return self
                .row("λu", self.remark(block, &format!("{}, compiled", counted(target.steps, "step"))));
        }
        self.outcome(target, "compiled");
        if source.ends() != Some(false) {
            self.reason(target, None);
        }
    }

    pub fn normal_form<L: Language>(&mut self, run: &Run<L>, numeral: Option<Numeral>) {
        self.label_width(4);
        self.outcome(run, &numeral_note(numeral));
        match run.outcome {
            Outcome::Diverges(_) => self.say("", "a part reduces to itself, so there is no normal form"),
            _ => self.reason(run, None),
        }
        self.aside("reduced under lambdas, which is not the paper's semantics");
    }

    pub fn open_type_note(&mut self, is_defaulted: bool, sketch: Type) {
        if is_defaulted {
            let sketch = self.inline_type(sketch, 40);
            self.aside(&format!("note: in {sketch}, each _ was left open and became Unit"));
        }
    }

    pub fn recursion_note(&mut self, has_recursion: bool) {
        if has_recursion {
            self.aside("note: this is in λτμ, beyond the paper's λτ");
        }
    }

    pub fn decoded(&mut self, shape: &Shape) {
        let text = self.inline_shape(shape, 3 * self.room());
        self.row("means", self.wrap(Line::default(), &text, Style::Code(Target::LANG), self.room()));
    }

    /// The row with the value, or the outcome's name.
    pub fn outcome<L: Language>(&mut self, run: &Run<L>, remark: &str) {
        let block = match run.value() {
            Some(value) => self.term(opened(value)),
            None => vec![self.line(run.outcome.name(), style_of(&run.outcome))],
        };
        self.outcome_as(block, run, remark);
    }

    pub fn outcome_as<L: Language>(&mut self, block: Vec<Line>, run: &Run<L>, remark: &str) {
        let steps = counted(run.steps, "step");
        let steps =
            if matches!(run.outcome, Outcome::Diverges(_)) { format!("proved after {steps}") } else { steps };
        let block = self.remark(block, &if remark.is_empty() { steps } else { format!("{steps}, {remark}") });
        self.row(&L::LANG.to_string(), block);
    }

    /// Why a run gave no value. A place is shown if it is a proper part of `entry`, or lies elsewhere.
    pub fn reason<L: Language>(&mut self, run: &Run<L>, entry: Option<&Span>) {
        match &run.outcome {
            Outcome::Value(_) => {}
            Outcome::Diverges(proof) => self.say("", &explain_proof(*proof)),
            Outcome::OutOfFuel(exhausted) => self.exhaustion(*exhausted),
            Outcome::Wrong(fault) => {
                self.fault("", "", fault);
                match fault.at.origin().span().zip(entry) {
                    Some((place, entry)) if place.text.is_built_in => {
                        self.point_at(Some(entry), "inside a name from the prelude")
                    }
                    Some((place, entry)) if !place.contains(entry) => self.point_at(Some(place), ""),
                    _ => {}
                }
            }
        }
    }

    pub fn exhaustion(&mut self, exhausted: Exhausted) {
        let more = self.session.settings.more_fuel();
        self.say(
            "",
            &match exhausted {
                Exhausted::Steps => format!("it may yet end: `:set fuel {more}` allows more steps"),
                Exhausted::Nodes => format!(
                    "the term outgrew the {} nodes that may be rewritten; more fuel will not help",
                    figure(NODE_LIMIT as u64)
                ),
                Exhausted::Memory => format!(
                    "it outgrew the {MEMORY_LIMIT_MIB} MiB that a run may hold; more fuel will not help"
                ),
            },
        );
    }

    /// Which operation met which value, after the words `lead`.
    pub fn fault<L: Language>(&mut self, label: &str, lead: &str, fault: &Fault<L>) {
        let (Some(met), Some(needed)) = (&fault.met, needed_form(&fault.at)) else {
            return self.say(label, &format!("{lead}it reached `wrong`"));
        };
        let operation = match fault.at.kind() {
            Kind::Proj(side, _) => side.pick("`.1`", "`.2`"),
            Kind::Case(..) => "`case`",
            Kind::If(..) => "`if`",
            Kind::Seq(..) => "`;`",
            _ => "a call",
        };
        let event = format!("needs {}, but met `{}`", needed.noun(), self.inline_term(opened(met), 32));
        match fault.at.origin().helper() {
            Some(helper @ Helper::Wrapper(guard, position, _)) => {
                let wrapper = helper.family();
                self.say(
                    label,
                    &format!(
                        "{lead}{operation} in `{wrapper}[{}]` {event}",
                        self.inline_type(position.ty, 30)
                    ),
                );
                self.broken_type(guard, position);
            }
            Some(helper) => self.say(label, &format!("{lead}{operation} in `{}` {event}", helper.family())),
            None => self.say(label, &format!("{lead}{operation} {event}")),
        }
    }

    fn broken_type(&mut self, guard: Guard, position: Position) {
        let culprit = if guard == Guard::Confine { "the context" } else { "the protected term" };
        let Some(path) = position.path() else {
            return self.say(
                "",
                &format!("{culprit} broke a part deep in `{}`", self.inline_type(position.whole, 40)),
            );
        };
        let parent = path.split_last().and_then(|(last, above)| {
            let part = |ty: Option<Type>, side: &Side| {
                ty?.structure().parts().map(|(_, left, right)| side.pick(left, right))
            };
            Some((above.iter().fold(Some(position.whole), part)?.structure().parts()?.0, *last))
        });
        let part = match parent {
            None => "this type",
            Some((Connective::Function, side)) => side.pick("this argument", "this result"),
            Some(_) => "this part",
        };
        let ty = self.block(self.printer(self.room()).marked_type(position.whole, Some(&path), 40));
        self.row("", self.underlined(ty, &format!("{culprit} broke {part}")));
    }
}
