//! How a run ended, and why.

use super::excerpts::point_at;
use super::sheet::Sheet;
use crate::eval::MEMORY_LIMIT_MIB;
use crate::eval::reading::Reading;
use crate::eval::{Exhausted, Fault, NODE_LIMIT, Outcome, Proof, Run};
use crate::paper::backtranslation::with_tag_names;
use crate::paper::calculus::{
    Cause, Connective, Guard, Helper, Kind, Label, Lang, Language, Operation, Shape, Side, Source, Span, Tag,
    Term, Type, TypePosition,
};
use crate::render::markup::{Content, Layout, Line, RowRole, Style, counted, figure, message};
use crate::syntax::printer::Notation;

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

pub fn reading_note(reading: Option<&Reading>, layout: Layout) -> String {
    match reading {
        Some(Reading::Church(n)) => format!("the Church numeral {n}"),
        Some(Reading::ChurchUpToEta(n)) => {
            // `spell` leaves a letter alone, since it may be a user's name.
            let eta = if layout.notation == Notation::Ascii { "eta" } else { "η" };
            format!("the Church numeral {n}, up to {eta}")
        }
        Some(Reading::Data(n)) => format!("the numeral {n}"),
        // `[]` would be read as the hole.
        Some(Reading::Bools { length: 0, .. }) => "the empty list".to_owned(),
        Some(Reading::Bools { start, length }) => {
            let shown = start.iter().map(bool::to_string).collect::<Vec<_>>().join(", ");
            match *length == start.len() {
                true => format!("the list [{shown}]"),
                false => format!("a list of {}: [{shown}, …]", figure(*length as u64)),
            }
        }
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
        Proof::Omega(Cause::Tested(form)) => {
            format!("precision ran out: the emulation of {} met unk", Operation::Is(form).name())
        }
        Proof::Omega(Cause::Mismatch { wanted, found: Tag::Unk }) => {
            format!("precision ran out: {} met unk", wanted.destructor())
        }
        Proof::Omega(Cause::Mismatch { wanted, found }) => {
            format!("{} met {}: a type error, which omega emulates", wanted.destructor(), found.noun())
        }
    }
}

pub fn write_normal_form<L: Language>(out: &mut Sheet, run: &Run<L>, reading: Option<&Reading>) {
    out.label_width(4);
    write_outcome(out, run, &reading_note(reading, out.layout));
    match run.outcome {
        Outcome::Diverges(_) => out.say("", "a part reduces to itself, so there is no normal form"),
        _ => write_reason(out, run, None),
    }
    out.aside("reduced under lambdas, which is not the paper's semantics");
}

pub fn write_open_type_note(out: &mut Sheet, is_defaulted: bool, sketch: Type) {
    if is_defaulted {
        let sketch = out.inline_type(sketch, 40);
        out.aside(message("note: in ") + sketch.in_words() + ", each _ was left open and became Unit");
    }
}

pub fn write_decoded(out: &mut Sheet, shape: &Shape) {
    let text = out.inline_shape(shape, 3 * out.room());
    out.row((RowRole::Outcome, "means"), out.prose(text, Style::Code(Lang::Target)));
}

/// The row with the value, or the outcome's name.
pub fn write_outcome<L: Language>(out: &mut Sheet, run: &Run<L>, remark: &str) {
    let block = match run.value() {
        Some(value) => out.term(opened(value)),
        None => vec![out.line(run.outcome.name(), style_of(&run.outcome))],
    };
    write_outcome_as(out, block, run, remark);
}

pub fn write_outcome_as<L: Language>(out: &mut Sheet, block: Vec<Line>, run: &Run<L>, remark: &str) {
    let steps = counted(run.steps, "step");
    let steps =
        if matches!(run.outcome, Outcome::Diverges(_)) { format!("proved after {steps}") } else { steps };
    let block = out.remark(block, &if remark.is_empty() { steps } else { format!("{steps}, {remark}") });
    out.row((RowRole::Outcome, L::LANG.to_string().as_str()), block);
}

/// Why a run gave no value. A place is shown if it is a proper part of `entry`, or lies elsewhere.
pub fn write_reason<L: Language>(out: &mut Sheet, run: &Run<L>, entry: Option<&Span>) {
    match &run.outcome {
        Outcome::Value(_) => {}
        Outcome::Diverges(proof) => out.say("", &explain_proof(*proof)),
        Outcome::OutOfFuel(exhausted) => write_exhaustion(out, *exhausted),
        Outcome::Wrong(fault) => {
            write_fault(out, "", "", fault);
            match fault.at.origin().span().zip(entry) {
                Some((place, entry)) if place.text.is_built_in => {
                    point_at(out, Some(entry), "inside a name from the prelude")
                }
                Some((place, entry)) if !place.contains(entry) => point_at(out, Some(place), ""),
                _ => {}
            }
        }
    }
}

pub fn write_exhaustion(out: &mut Sheet, exhausted: Exhausted) {
    let more = out.session.settings.more_fuel();
    out.say(
        "",
        &match exhausted {
            Exhausted::Steps => format!("it may yet end: `:set fuel {more}` allows more steps"),
            Exhausted::Nodes => format!(
                "the term outgrew the {} nodes that may be rewritten; more fuel will not help",
                figure(NODE_LIMIT as u64)
            ),
            Exhausted::Memory => {
                format!("it outgrew the {MEMORY_LIMIT_MIB} MiB that a run may hold; more fuel will not help")
            }
        },
    );
}

/// Which operation met which value, after the words `lead`.
pub fn write_fault<L: Language>(out: &mut Sheet, label: &str, lead: &str, fault: &Fault<L>) {
    if let (Some(met), Kind::Operation(_, operation, _)) = (&fault.met, fault.at.kind()) {
        let event = message(&format!("{lead}`{}` needs a cell, but met ", operation.name()));
        return out.say(label, event + out.inline_term(opened(met), 32).quoted());
    }
    let (Some(met), Some(needed)) = (&fault.met, fault.at.kind().needed_form()) else {
        return out.say(label, &format!("{lead}it reached `wrong`"));
    };
    let operation = match fault.at.kind() {
        Kind::Proj(side, _) => side.pick("`.1`", "`.2`"),
        Kind::Case(..) => "`case`",
        Kind::If(..) => "`if`",
        Kind::Seq(..) => "`;`",
        _ => "a call",
    };
    let event =
        message(&format!(" needs {}, but met ", needed.noun())) + out.inline_term(opened(met), 32).quoted();
    let start = message(lead) + operation;
    match fault.at.origin().helper() {
        Some(helper @ Helper::Wrapper(guard, position, _)) => {
            let wrapper = Line::member(helper.family(), [out.inline_type(position.ty, 30)]);
            out.say(label, start + " in " + wrapper.quoted() + event);
            write_broken_type(out, guard, position);
        }
        Some(helper) => out.say(label, start + " in " + Line::member(helper.family(), None).quoted() + event),
        None => out.say(label, start + event),
    }
}

fn write_broken_type(out: &mut Sheet, guard: Guard, position: TypePosition) {
    let culprit = if guard == Guard::Confine { "the context" } else { "the protected term" };
    let Some(path) = position.path() else {
        return out.say(
            "",
            message(culprit) + " broke a part deep in " + out.inline_type(position.whole, 40).quoted(),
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
    let ty = out.block(out.printer(out.room()).marked_type(position.whole, Some(&path), 40));
    out.row("", Content::Underlined(ty, message(&format!("{culprit} broke {part}"))));
}
