//! `:audit`: a verdict for each part, and its witness as entries to paste back.

use super::checks::{definition, evidently};
use super::page::{Line, Style};
use super::runs::summary;
use super::writer::{PageWriter, counted};
use crate::eval::Run;
use crate::paper::calculus::{Connective, Flaw, Head, Lang, Language, Shape, Term, Type, View};
use crate::syntax::printer::Printer;
use crate::tools::audit::{Audit, Leak, Miscompilation, Mismatch, Part};

const BUDGET: u32 = 5000;

/// A witness, in each of the ways that it is shown.
pub trait Shown {
    const NAME: &str;
    /// What no trial found.
    const SOUGHT: &str;
    fn finding(&self, writer: &PageWriter) -> String;
    fn entries(&self, printer: Printer) -> Vec<(Lang, String)>;
}

pub fn text<L: Language>(term: &Term<L>, printer: Printer) -> String {
    Printer { width: Printer::ONE_LINE, ..printer }.term(term, BUDGET).text()
}

pub fn type_text(ty: Type, printer: Printer) -> String {
    Printer { width: Printer::ONE_LINE, ..printer }.ty(ty, BUDGET).text()
}

fn fate<L: Language>(run: &Run<L>, writer: &PageWriter) -> String {
    run.value().map_or_else(
        || summary(run),
        |value| format!("gives {}", writer.inline_shape(&Shape::of(value, 20), 30)),
    )
}

impl Shown for Miscompilation {
    const NAME: &str = "correctness";
    const SOUGHT: &str = "a well-typed context saw what it saw in λτ";

    fn finding(&self, writer: &PageWriter) -> String {
        format!("in λτ, K[t] {}; compiled, it {}", fate(&self.source, writer), fate(&self.target, writer))
    }

    fn entries(&self, printer: Printer) -> Vec<(Lang, String)> {
        vec![
            definition(":source def t", &evidently(&self.term, self.ty, &[]), printer),
            definition(":source def K", &self.context, printer),
            (Lang::Source, ":source K[t]".to_owned()),
            (Lang::Target, ":target erase(K)[compile(t)]".to_owned()),
        ]
    }
}

impl Shown for Leak {
    const NAME: &str = "preservation";
    const SOUGHT: &str = "no λu context told two equivalent terms apart";

    fn finding(&self, _: &PageWriter) -> String {
        let [a, b] = self.witness.runs.each_ref().map(summary);
        format!(
            "a and b are equivalent in λτ, but C tells them apart once compiled: the first {a}; the second {b}"
        )
    }

    fn entries(&self, printer: Printer) -> Vec<(Lang, String)> {
        let [a, b] = self.terms.each_ref().map(|term| evidently(term, self.ty, &[]));
        vec![
            definition(":source def a", &a, printer),
            definition(":source def b", &b, printer),
            definition(":target def C", &self.witness.context, printer),
            (Lang::Target, ":target C[compile(a)]".to_owned()),
            (Lang::Target, ":target C[compile(b)]".to_owned()),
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

    pub fn value(&self, printer: Printer) -> String {
        match self.crossing.head {
            Head::Inject => text(&evidently(&self.crossing.typed, self.crossing.ty, &[]), printer),
            _ => text(&self.crossing.untyped, printer),
        }
    }
}

impl Shown for Mismatch {
    const NAME: &str = "proof";
    const SOUGHT: &str = "`inject` did as `protect` does, and `extract` as `confine`";

    fn finding(&self, writer: &PageWriter) -> String {
        format!(
            "lemma 5.9 fails at {} on v: through `{}` the run {}, but through `{}` it {}. The clause to change is `{}`",
            writer.inline_type(self.crossing.ty, 40),
            self.wrapper(),
            summary(&self.target),
            self.crossing.head.name(),
            summary(&self.source),
            self.clause(),
        )
    }

    fn entries(&self, printer: Printer) -> Vec<(Lang, String)> {
        let (it, n) = (&self.crossing, self.level);
        let ty = type_text(it.ty, printer);
        match it.head {
            Head::Inject => vec![
                definition(":source def v", &evidently(&it.typed, it.ty, &[]), printer),
                definition(":target def C", &it.untyped, printer),
                (Lang::Target, format!(":target C[protect[{ty}] erase(v)]")),
                (Lang::Source, format!(":source emulate[{n}](C)[inject[{ty}, {n}] v]")),
            ],
            _ => vec![
                definition(":target def v", &it.untyped, printer),
                definition(":source def K", &it.typed, printer),
                (Lang::Target, format!(":target erase(K)[confine[{ty}] v]")),
                (Lang::Source, format!(":source K[extract[{ty}, {n}] emulate[{n}](v)]")),
            ],
        }
    }
}

impl PageWriter<'_> {
    pub fn audit(&mut self, audit: &Audit) {
        self.label_width(Leak::NAME.len());
        let stands =
            [self.audited(&audit.correctness), self.audited(&audit.preservation), self.audited(&audit.proof)];
        let caveat = if stands.contains(&true) { "; unrefuted is evidence, not proof" } else { "" };
        self.aside(&format!("seed {}{caveat}", audit.seed));
        if self.session.settings.any_unit {
            self.aside("note: section 5 is written for the paper's `;`, so under `unit any` its proof needs more than a clause");
        }
        if self.session.environment.variant.flaw() == Some(Flaw::UnconfinedImport) {
            self.aside("note: only closed terms are audited; `:check` tests components");
        }
    }

    /// Whether the part is unrefuted.
    fn audited<W: Shown>(&mut self, part: &Part<W>) -> bool {
        let Some(witness) = &part.witness else {
            let tried = format!(
                ": {} in {}, at every place in a type down to depth {}",
                W::SOUGHT,
                counted(part.trials, "trial"),
                part.depth
            );
            self.announce(W::NAME, "unrefuted", Style::Good, &tried);
            return true;
        };
        self.announce(W::NAME, "refuted", Style::Bad, &format!(": {}", witness.finding(self)));
        for (language, entry) in witness.entries(self.printer(self.room() - 2)) {
            self.row(
                "",
                entry
                    .lines()
                    .map(|line| Line::new(line, Style::Code(language)).indented(2))
                    .collect::<Vec<_>>(),
            );
        }
        false
    }
}
