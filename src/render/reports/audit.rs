//! `:audit`: a verdict for each part, and its witness as entries to paste back.

use super::pasting::{Offer, evidently, whole_type, write_offers};
use super::runs::summary;
use super::sheet::Sheet;
use crate::eval::Run;
use crate::paper::calculus::{Connective, Lang, Language, Shape, View};
use crate::paper::clauses::{Head, WrapperSite};
use crate::render::markup::{Line, Style, counted, message, written};
use crate::syntax::printer::Printer;
use crate::tools::audit::{Audit, AuditPart, Collapse, Disagreement, Leak, Miscompilation, Mismatch};

/// A witness, in each of the ways that it is shown.
pub trait Shown {
    fn finding(&self, sheet: &Sheet) -> Line;
    fn entries(&self, printer: Printer) -> Vec<Offer>;
}

fn fate<L: Language>(run: &Run<L>, sheet: &Sheet) -> Line {
    run.value().map_or_else(
        || message(&summary(run)),
        |value| message("gives ") + sheet.inline_shape(&Shape::of(value, 20), 30).in_words(),
    )
}

impl Shown for Miscompilation {
    fn finding(&self, sheet: &Sheet) -> Line {
        message("in λτ, K[t] ") + fate(&self.source, sheet) + "; compiled, it " + fate(&self.target, sheet)
    }

    fn entries(&self, printer: Printer) -> Vec<Offer> {
        vec![
            Offer::definition(written(":source def t"), &evidently(&self.term, self.ty, &[]), printer),
            Offer::definition(written(":source def K"), &self.context, printer),
            Offer::fixed(Lang::Source, ":source K[t]"),
            Offer::fixed(Lang::Target, ":target erase(K)[compile(t)]"),
        ]
    }
}

impl Shown for Leak {
    fn finding(&self, _: &Sheet) -> Line {
        let [a, b] = self.witness.runs.each_ref().map(summary);
        message(&format!(
            "a and b are equivalent in λτ, but C tells them apart once compiled: the first {a}; the second {b}"
        ))
    }

    fn entries(&self, printer: Printer) -> Vec<Offer> {
        let [a, b] = self.terms.each_ref().map(|term| evidently(term, self.ty, &[]));
        vec![
            Offer::definition(written(":source def a"), &a, printer),
            Offer::definition(written(":source def b"), &b, printer),
            Offer::definition(written(":target def C"), &self.witness.context, printer),
            Offer::fixed(Lang::Target, ":target C[compile(a)]"),
            Offer::fixed(Lang::Target, ":target C[compile(b)]"),
        ]
    }
}

impl Shown for Collapse {
    fn finding(&self, _: &Sheet) -> Line {
        message("a and b are different in λτ, but equivalent once compiled")
    }

    fn entries(&self, printer: Printer) -> Vec<Offer> {
        let [a, b] = self.terms.each_ref().map(|term| evidently(term, self.ty, &[]));
        vec![
            Offer::definition(written(":source def a"), &a, printer),
            Offer::definition(written(":source def b"), &b, printer),
            Offer::fixed(Lang::Source, ":source :equiv a, b"),
        ]
    }
}

impl Shown for Disagreement {
    fn finding(&self, _: &Sheet) -> Line {
        let (level, target) = (self.level, summary(&self.target));
        message(&match self.target.value() {
            Some(_) => format!(
                "≳ is lost. The target ends in {}, but at level {level} its back-translation diverges",
                counted(self.target.steps, "step")
            ),
            None => format!("≲ is lost. The target {target}, but at level {level} its back-translation ends"),
        })
    }

    fn entries(&self, printer: Printer) -> Vec<Offer> {
        vec![
            Offer::definition(written(":source def t"), &evidently(&self.term, self.ty, &[]), printer),
            Offer::definition(written(":target def C"), &self.context, printer),
            Offer::new(Lang::Source, [written(":back C, t at ") + Line::level(self.level)]),
        ]
    }
}

impl Mismatch {
    /// Smaller types have passed, so the fault is in the clause for the outermost form of this one.
    pub fn clause(&self) -> String {
        let pattern = match (self.crossing.ty.parts(), self.crossing.ty.view()) {
            (Some((Connective::Product, ..)), _) => "A * B",
            (Some((Connective::Sum, ..)), _) => "A + B",
            (Some(_), _) => "A -> B",
            (_, View::Bool) => "Bool",
            _ => "Unit",
        };
        format!("{}[{pattern}, {}]", self.crossing.head.name(), if self.level == 0 { "0" } else { "n+1" })
    }

    fn wrapper(&self) -> &'static str {
        if self.crossing.head == Head::Inject { "protect" } else { "confine" }
    }
}

impl Shown for Mismatch {
    fn finding(&self, sheet: &Sheet) -> Line {
        let through = |name| message("through ") + Line::member(name, None).quoted();
        message("lemma 5.9 fails at ")
            + sheet.inline_type(self.crossing.ty, 40).in_words()
            + " on v: "
            + through(self.wrapper())
            + &format!(" the run {}, but ", summary(&self.target))
            + through(self.crossing.head.name())
            + &format!(" it {}", summary(&self.source))
            + match sheet.session.environment.dialect.variant.changes_under(Head::Emulate) {
                // The fault may lie in any helper that the run went through.
                true => message(""),
                false => message(". The clause to change is ") + written(&self.clause()).quoted(),
            }
    }

    fn entries(&self, printer: Printer) -> Vec<Offer> {
        let (it, n) = (&self.crossing, self.level);
        let wrapper = Line::member(self.wrapper(), [whole_type(it.ty, printer)]);
        let converter =
            Line::member(it.head.name(), [whole_type(it.ty, printer), Line::signs(" ") + Line::level(n)]);
        let emulate = Line::member("emulate", [Line::level(n)]);
        match it.head {
            Head::Inject => vec![
                Offer::definition(written(":source def v"), &evidently(&it.typed, it.ty, &[]), printer),
                Offer::definition(written(":target def C"), &it.untyped, printer),
                Offer::new(Lang::Target, [written(":target C[") + wrapper + written(" erase(v)]")]),
                Offer::new(
                    Lang::Source,
                    [written(":source ") + emulate + written("(C)[") + converter + written(" v]")],
                ),
            ],
            _ => vec![
                Offer::definition(written(":target def v"), &it.untyped, printer),
                Offer::definition(written(":source def K"), &it.typed, printer),
                Offer::new(Lang::Target, [written(":target erase(K)[") + wrapper + written(" v]")]),
                Offer::new(
                    Lang::Source,
                    [written(":source K[") + converter + written(" ") + emulate + written("(v)]")],
                ),
            ],
        }
    }
}

pub fn write_audit(out: &mut Sheet, audit: &Audit) {
    let parts = [
        ("correctness", shown(&audit.correctness)),
        ("preservation", shown(&audit.preservation)),
        ("reflection", shown(&audit.reflection)),
        ("proof", shown(&audit.proof)),
        ("conservative", shown(&audit.conservative)),
        ("precise", shown(&audit.precise)),
    ];
    out.label_width("preservation".len());
    let (word, style, rest) = match (audit.refutes_full_abstraction(), audit.refutes_proof()) {
        (true, _) => ("not fully abstract", Style::Bad, ", so no proof can show that it is"),
        (false, _) if !audit.proof.applies => (
            "fully abstract as far as was found",
            Style::Doubtful,
            ", but the paper's proof is not about these powers",
        ),
        (false, true) => (
            "fully abstract as far as was found",
            Style::Doubtful,
            ", but the paper's proof no longer shows it",
        ),
        (false, false) => {
            ("fully abstract as far as was found", Style::Good, ", and no step of the paper's proof failed")
        }
    };
    out.announce("compiler", word, style, rest);
    let (mut standing, mut trials) = (Vec::new(), 0);
    for (name, (witness, tried)) in parts.into_iter().filter_map(|(name, part)| Some((name, part?))) {
        let Some(witness) = witness else {
            standing.push(name);
            trials += tried;
            continue;
        };
        out.announce(name, "refuted", Style::Bad, message(": ") + witness.finding(out));
        write_offers(out, witness.entries(out.printer(out.room() - 2)));
    }
    if !audit.proof.applies {
        out.say(
            "not asked",
            "proof, conservative and precise do not apply: a context with effects has no back-translation",
        );
    }
    if standing.is_empty() {
        out.aside(&format!("seed {}", audit.seed));
    } else {
        out.say("unrefuted", &standing.join(", "));
        out.aside(&format!(
            "{}, seed {}; unrefuted is evidence, not proof",
            counted(trials, "trial"),
            audit.seed
        ));
    }
    if out.session.environment.dialect.any_unit {
        out.aside("note: section 5 is written for the paper's `;`, so under `unit any` its proof needs more than a clause");
    }
    if out
        .session
        .environment
        .dialect
        .variant
        .flaw()
        .is_some_and(|flaw| flaw.unwrapped == [WrapperSite::Import])
    {
        out.aside("note: only closed terms are audited; `:check` tests components");
    }
}

fn shown<W: Shown>(part: &AuditPart<W>) -> Option<(Option<&dyn Shown>, u64)> {
    part.applies.then(|| (part.witness.as_ref().map(|it| it as &dyn Shown), part.trials))
}
