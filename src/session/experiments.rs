//! Commands that put the paper's results to work.

use super::language::EntryLanguage;
use super::report::{BackRun, Inspection};
use super::set::{number, unknown};
use super::{Handled, Refusal, Report, Session, lookup};
use crate::eval::{Conditions, Cores, run};
use crate::paper::calculus::{Precision, Target};
use crate::syntax::grammar::surface::ReplayExpr;
use crate::syntax::grammar::{Argument, Back, Diagnostic, Expr, LEVEL_LIMIT, Relate};
use crate::tools::audit::{Auditor, DEEP_ROUTES};
use crate::tools::lemmas::DEFAULT_COUNT;
use crate::tools::levels::alignment::{Alignment, align};
use crate::tools::levels::replay::replay;
use crate::tools::levels::table::tabulate;
use crate::tools::levels::translation::translate;
use crate::tools::levels::{Experiment, Places};
use crate::tools::relations::{Direction, EFFORT, WorldTable};

impl Session {
    fn experiment(&self, context: &Expr, program: &Expr) -> Result<Experiment, Diagnostic> {
        let mut elaborator = self.elaborator();
        let places = Places { context: Some(context.span.clone()), program: Some(program.span.clone()) };
        let context = elaborator.context::<Target>(context)?;
        Ok(Experiment { places, ..elaborator.experiment(&context, program)? })
    }

    pub(super) fn back(&self, back: &Back, conditions: Conditions) -> Result<(Experiment, BackRun), Refusal> {
        let experiment = self.experiment(&back.context, &back.program)?;
        let (target, analysis) = (run(&experiment.target(), conditions)?, experiment.analyse(conditions)?);
        let source = experiment.at_level(
            back.level.unwrap_or(analysis.largest_need().into()),
            &analysis,
            conditions,
        )?;
        let story = analysis.story(&source, conditions)?;
        let has_recursion = experiment.has_recursion() || source.level == Precision::Exact;
        Ok((experiment, BackRun { target, source, analysis, story, has_recursion }))
    }

    pub(super) fn aligned(
        &self,
        back: &Back,
        conditions: Conditions,
    ) -> Result<(BackRun, Alignment), Refusal> {
        let (experiment, runs) = self.back(back, conditions)?;
        let alignment =
            align(&experiment, runs.source.level, [runs.target.steps, runs.source.run.steps], conditions)?;
        Ok((runs, alignment))
    }

    pub(super) fn trace_back(&self, back: &Back, from: u64, conditions: Conditions) -> Handled {
        let (runs, alignment) = self.aligned(back, conditions)?;
        Ok(Report::TraceBack(Box::new(runs), alignment, from))
    }

    pub(super) fn expand_back(&self, back: &Back, conditions: Conditions) -> Handled {
        let experiment = self.experiment(&back.context, &back.program)?;
        let level = match back.level {
            Some(level) => level,
            None => experiment.analyse(conditions)?.largest_need().into(),
        };
        Ok(Report::Translation(translate(&experiment, level, self.settings.rows as usize)))
    }

    pub(super) fn levels(&self, back: &Back, conditions: Conditions) -> Handled {
        Ok(Report::LevelTable(tabulate(&self.experiment(&back.context, &back.program)?, conditions)?))
    }

    pub(super) fn uval(&self, n: Precision, term: Option<&Expr>, conditions: Conditions) -> Handled {
        let term = term.map(|term| self.elaborator().program::<Target>(term)).transpose()?;
        Ok(Report::UVal(n, term.map(|it| run(&it.term, conditions)).transpose()?))
    }

    pub(super) fn try_context<L: EntryLanguage>(
        &self,
        a: &Expr,
        b: &Expr,
        context: &Expr,
        conditions: Conditions,
    ) -> Handled {
        let mut elaborator = self.elaborator();
        let [first, second] = elaborator.rivals_under::<L>(a, b, context)?;
        let context = elaborator.context::<L>(context)?;
        Ok(L::report(Inspection::Tried {
            context,
            runs: [run(&first, conditions)?, run(&second, conditions)?],
        }))
    }

    pub(super) fn replay(&self, written: &ReplayExpr, conditions: Conditions) -> Handled {
        let subject = self.elaborator().subject(&written.context, &written.first, written.second.as_ref())?;
        Ok(Report::Replay(Box::new(replay(subject, written.level, conditions)?)))
    }

    pub(super) fn relate(&self, written: &Relate, world: u64, depth: u64, conditions: Conditions) -> Handled {
        let question = self.elaborator().question(written, world)?;
        let answer =
            |direction| question.answer(world, direction, EFFORT, conditions).map(|it| it.derivation);
        Ok(Report::Related { both: Box::new([answer(Direction::Below)?, answer(Direction::Above)?]), depth })
    }

    pub(super) fn worlds(&self, written: &Relate, last: Option<u64>, conditions: Conditions) -> Handled {
        let question = self.elaborator().question(written, last.unwrap_or(LEVEL_LIMIT))?;
        Ok(Report::WorldTable(WorldTable::of(&question, last.is_some(), conditions)?))
    }

    pub(super) fn check(&self, words: &[Argument], conditions: Conditions) -> Handled {
        let (seed, count, names) = options(":check", words, DEFAULT_COUNT)?;
        let lemmas = lookup::checks(&names)?;
        let cores = Cores::all();
        let results = lemmas.into_iter().map(|lemma| lemma.check(seed, count, cores, conditions));
        Ok(Report::Checked { results: results.collect::<Result<_, _>>()?, seed })
    }

    pub(super) fn audit(&self, words: &[Argument], conditions: Conditions) -> Handled {
        let (seed, count, others) = options(":audit", words, DEEP_ROUTES)?;
        if let Some(word) = others.first() {
            return Err(unknown("option", word, vec!["seed", "count"]).into());
        }
        let auditor = Auditor { seed, count, cores: Cores::all() };
        Ok(Report::Audited(Box::new(auditor.audit(conditions)?)))
    }
}

/// The seed, the count, and the other words.
fn options<'a>(
    command: &str,
    words: &'a [Argument],
    mut count: u64,
) -> Result<(u64, u64, Vec<&'a Argument>), Diagnostic> {
    let (mut seed, mut others, mut words) = (1, Vec::new(), words.iter());
    while let Some(word) = words.next() {
        let mut value = |least| {
            let missing = || {
                Diagnostic::new(format!("`{}` needs a number", word.as_str()), word)
                    .help(format!("write `{command} seed 7 count 50`"))
            };
            number(words.next().ok_or_else(missing)?, least..=1_000_000_000)
        };
        match word.as_str() {
            "seed" => seed = value(0)?,
            "count" => count = value(1)?,
            _ => others.push(word),
        }
    }
    Ok((seed, count, others))
}
