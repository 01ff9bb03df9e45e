//! Commands that put the paper's results to work.

use super::report::{BackRun, Either};
use super::settings::{number, unknown};
use super::{Handled, Refusal, Report, Session};
use crate::calculus::{Lang, Level, Source, Target};
use crate::eval::{Limits, run};
use crate::syntax::{Back, Diagnostic, Expr, TypeExpr, Word};
use crate::theory::alignment::align;
use crate::theory::equiv::{compare_all, compare_components};
use crate::theory::ladder::ladder;
use crate::theory::lemmas::{DEFAULT_COUNT, LEMMAS, Lemma};
use crate::theory::level::Experiment;
use crate::theory::relate::{Direction, EFFORT, Goal, relate};
use crate::theory::replay::replay;

impl Session {
    fn experiment(&self, context: &Expr, program: &Expr) -> Result<Experiment, Diagnostic> {
        let mut elaborator = self.elaborator();
        let context = elaborator.context::<Target>(context)?;
        let (program, imports) = elaborator.filling(&context, program)?;
        Ok(Experiment { context, program, imports, flaw: self.environment.flaw })
    }

    pub(super) fn back(&self, back: &Back, limits: Limits) -> Result<(Experiment, BackRun), Refusal> {
        let experiment = self.experiment(&back.context, &back.program)?;
        let (target, analysis) = (run(&experiment.target(), limits)?, experiment.analyse(limits)?);
        let source = experiment.at_level(back.level.unwrap_or(analysis.largest_need()), &analysis, limits)?;
        Ok((experiment, BackRun { target, source, analysis }))
    }

    pub(super) fn trace_back(&self, back: &Back, from: u64, limits: Limits) -> Handled {
        let (experiment, runs) = self.back(back, limits)?;
        let alignment =
            align(&experiment, runs.source.level, [runs.target.steps, runs.source.run.steps], limits)?;
        Ok(Report::TraceBack(Box::new(runs), alignment, from))
    }

    pub(super) fn levels(&self, back: &Back, limits: Limits) -> Handled {
        Ok(Report::Ladder(ladder(&self.experiment(&back.context, &back.program)?, limits)?))
    }

    pub(super) fn uval(&self, n: Level, term: Option<&Expr>, limits: Limits) -> Handled {
        let term = term.map(|term| self.elaborator().program::<Target>(term)).transpose()?;
        Ok(Report::UVal(n, term.map(|it| run(&it.term, limits)).transpose()?))
    }

    pub(super) fn replay(&self, context: &Expr, a: &Expr, b: &Expr, limits: Limits) -> Handled {
        let mut experiments = [self.experiment(context, a)?, self.experiment(context, b)?];
        if experiments[0].program.ty != experiments[1].program.ty {
            // What `inl` and `inr` leave open may still make the types one.
            let (_, ty) = self.elaborator().comparable::<Source>(a, b)?;
            experiments.iter_mut().for_each(|experiment| experiment.program.ty = ty);
        }
        Ok(Report::Replay(Box::new(replay(&experiments, limits)?)))
    }

    pub(super) fn relate(
        &self,
        source: &Expr,
        target: &Expr,
        ty: &TypeExpr,
        world: u64,
        limits: Limits,
    ) -> Handled {
        let mut elaborator = self.elaborator();
        let ty = elaborator.pseudo_type(ty)?;
        let source = elaborator.program_of_type(source, ty.represented())?;
        let goal = Goal { source, target: elaborator.program(target)?.term, ty, world };
        let [below, above] = Direction::BOTH.map(|direction| relate(goal.clone(), direction, EFFORT, limits));
        Ok(Report::Related(Box::new([below?, above?])))
    }

    pub(super) fn equiv(&self, language: Lang, a: &Expr, b: &Expr, limits: Limits) -> Handled {
        let milliseconds = self.settings.search * 1000;
        let (mut elaborator, flaw) = (self.elaborator(), self.environment.flaw);
        Ok(Report::Compared(match language {
            Lang::Source => {
                let components = elaborator.rivals(a, b)?;
                Either::Source(Box::new(compare_all(&components, flaw, milliseconds, limits)?))
            }
            Lang::Target => {
                Either::Target(compare_components(&elaborator.rivals(a, b)?, milliseconds / 2, limits)?)
            }
        }))
    }

    pub(super) fn check(&self, words: &[Word], limits: Limits) -> Handled {
        let (mut lemmas, mut seed, mut count) = (Vec::<&Lemma>::new(), 1, DEFAULT_COUNT);
        let mut words = words.iter();
        while let Some(word) = words.next() {
            let mut value = |least| {
                let missing = || {
                    Diagnostic::new(format!("`{}` needs a number", word.as_str()), word)
                        .help("write `:check seed 7 count 50`")
                };
                number(words.next().ok_or_else(missing)?, least..=1_000_000_000)
            };
            match (word.as_str(), LEMMAS.iter().find(|lemma| lemma.name == word.as_str())) {
                ("seed", _) => seed = value(0)?,
                ("count", _) => count = value(1)?,
                (_, Some(lemma)) if lemmas.iter().all(|known| known.name != lemma.name) => lemmas.push(lemma),
                (_, Some(_)) => {}
                (_, None) => {
                    return Err(
                        unknown("lemma", word, LEMMAS.iter().map(|lemma| lemma.name).collect()).into()
                    );
                }
            }
        }
        if lemmas.is_empty() {
            lemmas.extend(LEMMAS);
        }
        let results = lemmas.into_iter().map(|lemma| lemma.check(seed, count, self.environment.flaw, limits));
        Ok(Report::Checked { results: results.collect::<Result<_, _>>()?, seed })
    }
}
