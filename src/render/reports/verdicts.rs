//! `:equiv`: each verdict with its proof, its context, or how far the search went.

use super::runs::{opened, style_of, summary, write_reason};
use super::sheet::Sheet;
use crate::eval::Run;
use crate::paper::backtranslation::with_inner_tag_names;
use crate::paper::calculus::{Language, Term};
use crate::render::markup::{Line, Style, counted, message};
use crate::tools::equivalence::{Comparison, Coverage, Grounds, Verdict};

pub fn explain_grounds(grounds: Grounds) -> String {
    match grounds {
        Grounds::SameTerm => "they are the same term".to_owned(),
        Grounds::NeitherEnds => "neither ends, so no context can use either".to_owned(),
        Grounds::Exhaustive { contexts } => {
            format!("by exhaustive testing, of {}", counted(contexts, "context"))
        }
        Grounds::Simulation { cases } => format!("by simulation, in {}", counted(cases, "case")),
        Grounds::Bisimulation { cases } => format!("by bisimulation, in {}", counted(cases, "case")),
        Grounds::Denotation { cases } => format!("by equal denotations, in {}", counted(cases, "case")),
        Grounds::InOrder { cases } => format!("by comparing calls in order, in {}", counted(cases, "case")),
        Grounds::Congruence => "by congruence, since they differ only in equivalent parts".to_owned(),
        Grounds::Theorem { number, attacks } => {
            format!("by the paper's theorem {number}; {} found nothing", counted(attacks, "attack"))
        }
    }
}

pub fn explain_coverage(coverage: Coverage) -> String {
    let reach = match coverage.calls {
        _ if coverage.is_complete => String::new(),
        Some(calls) => {
            format!(", among them all whose functions make at most {}", counted(calls.into(), "call"))
        }
        None => String::new(),
    };
    let fuel = if coverage.ran_out_of_fuel { "; some runs were out of fuel" } else { "" };
    format!("no proof, and no difference under {}{reach}{fuel}", counted(coverage.contexts, "context"))
}

pub fn write_comparison(out: &mut Sheet, comparison: &Comparison) {
    out.label_width(11);
    let nodes = out.nodes_allowed() as usize;
    write_verdict_as(out, "λτ source", &comparison.source, |context| with_inner_tag_names(context, nodes));
    if out.session.is_reticent {
        return;
    }
    write_verdict(out, "λu erased", &comparison.erased);
    write_verdict(out, "λu compiled", &comparison.compiled);
    if let Some((level, [a, b])) = &comparison.back_translated {
        let moral = match (a.ends(), b.ends()) {
            (Some(a), Some(b)) if a != b => "it tells the source terms apart too",
            (Some(_), Some(_)) => "it does not tell the source terms apart",
            _ => "it is too costly to run",
        };
        let runs = format!("the first {}; the second {}", summary(a), summary(b));
        out.say("λτ back", &format!("back-translated at its least level, {level}, {moral}: {runs}"));
    } else if comparison.is_past_a_check {
        out.say("λτ back", "the paper's back-translation of this context never ends: it gets past a check that the paper's compiler makes");
    }
    if out.session.environment.dialect.any_unit {
        out.aside(
            "note: under `unit any`, theorem 6.2 does not hold, and only testing and simulation can prove",
        );
    }
    let is_proved = matches!(comparison.source, Verdict::Equivalent { .. });
    let powers = out.session.environment.dialect.powers;
    if is_proved && !powers.is_empty() && comparison.compiled.witness().is_some() {
        out.say("λτ back", "no back-translation of this context can exist: it would tell apart two terms that no λτ context does");
    } else if is_proved && !powers.is_empty() && comparison.compiled.coverage().is_some() {
        out.aside("note: theorem 6.2 is not cited, since it is about a λu with no powers");
    } else if comparison.has_recursion && is_proved && comparison.compiled.coverage().is_some() {
        out.aside("note: theorem 6.2 is not cited, since it says nothing of recursive types");
    }
    advise_widening(
        out,
        &[comparison.source.coverage(), comparison.erased.coverage(), comparison.compiled.coverage()],
    );
}

/// `:equiv … under C`.
pub fn write_trial<L: Language>(out: &mut Sheet, runs: &[Run<L>; 2]) {
    out.label_width(6);
    for (label, run) in ["first", "second"].into_iter().zip(runs) {
        let value = run
            .value()
            .map(|value| message(" with ") + out.inline_term(opened(value), out.room() / 2).quoted());
        out.announce(label, &summary(run), style_of(&run.outcome), value.unwrap_or_default());
        write_reason(out, run, None);
    }
    let (word, style, reason) = match runs.each_ref().map(Run::ends) {
        [Some(true), Some(true)] => (
            "unknown",
            Style::Doubtful,
            "both end, so this context does not tell them apart. Only ending counts, whatever the results are",
        ),
        [Some(false), Some(false)] => {
            ("unknown", Style::Doubtful, "neither ends, so this context does not tell them apart")
        }
        [Some(_), Some(_)] => ("different", Style::Bad, "one ends, and the other does not"),
        _ => ("unknown", Style::Doubtful, "a run that is out of fuel shows nothing"),
    };
    out.announce(&L::LANG.to_string(), word, style, &format!(": {reason}"));
}

/// Says how to go further, for the verdicts that are unknown.
pub fn advise_widening(out: &mut Sheet, coverages: &[Option<Coverage>]) {
    let settings = out.session.settings;
    // The search gives its own runs up to a million steps; only the others take the session's fuel.
    let needs_fuel = |it: &Coverage| it.ran_out_of_fuel && (it.contexts <= 1 || settings.fuel < 1_000_000);
    if coverages.iter().flatten().any(needs_fuel) {
        out.aside(&format!("`:set fuel {}` allows longer runs", settings.more_fuel()));
    }
    if coverages.iter().flatten().any(|coverage| coverage.contexts > 1) {
        out.aside(&format!("`:set search {}` searches for longer", (settings.search * 10).min(86_400)));
    }
}

pub fn write_verdict<L: Language>(out: &mut Sheet, label: &str, verdict: &Verdict<L>) {
    write_verdict_as(out, label, verdict, Term::clone)
}

/// `shown` gives the form in which a context is printed.
fn write_verdict_as<L: Language>(
    out: &mut Sheet,
    label: &str,
    verdict: &Verdict<L>,
    shown: impl Fn(&Term<L>) -> Term<L>,
) {
    match verdict {
        Verdict::Equivalent(grounds) => {
            out.announce(label, "equivalent", Style::Good, &format!(": {}", explain_grounds(*grounds)))
        }
        Verdict::Unknown(coverage) => {
            out.announce(label, "unknown", Style::Doubtful, &format!(": {}", explain_coverage(*coverage)))
        }
        Verdict::Different(witness) => {
            // A context is shown whole, so that it can be typed back in, unless it is far too large.
            let budget = if witness.context.size() <= 300 { 300 } else { 0 }.max(out.nodes_allowed() / 2);
            let printed = out.printer(out.room() - 2).term(&shown(&witness.context), budget);
            let (context, lead) =
                (out.block(printed), Line::new("different", Style::Bad).with(" under ", Style::Plain));
            let block = match &context[..] {
                [only] if lead.width() + 1 + only.width() <= out.room() => {
                    vec![lead.then(only.clone().indented(1))]
                }
                _ => std::iter::once(lead).chain(context.into_iter().map(|line| line.indented(2))).collect(),
            };
            out.row(label, block);
            let [a, b] = witness.runs.each_ref().map(summary);
            out.say("", &format!("the first {a}; the second {b}"));
        }
    }
}
