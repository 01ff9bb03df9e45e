//! Elaborates a match on UVal's tags to its nested `case`s.

use super::elaborate::{Elaborated, Elaborator};
use crate::paper::calculus::matching::{nest_arms, rest_binder, tags_at};
use crate::paper::calculus::{Lang, Origin, Role, Source, Span, Term};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Match, MatchArm};

impl Elaborator<'_> {
    pub(super) fn tag_match(&mut self, written: &Match, span: &Span) -> Elaborated<Term<Source>> {
        let (scrutinee, mut arms) = (self.term(&written.scrutinee)?, Vec::new());
        let mut is_wildcard_used = false;
        for (tag, depth) in tags_at(written.level) {
            let arm_for = |tag| written.arms.iter().find(|arm| arm.tag == tag);
            let MatchArm { tag, variable, body } =
                arm_for(Some(tag)).or(arm_for(None)).expect("the grammar has seen each tag covered");
            let around = vec![rest_binder(written.level); depth];
            let arm = self.under(&around, Lang::Source, |this| this.bind(variable, Role::Plain, body))?;
            if tag.is_none() && std::mem::replace(&mut is_wildcard_used, true) {
                self.repeating(&arm.1, &body.span)?;
            }
            arms.push(arm);
        }
        Ok(nest_arms(scrutinee, written.level, arms, &Origin::Written(span.clone(), Lang::Source)))
    }

    /// Charges for one more copy of the arm of a `_`, since such arms multiply when they are nested.
    fn repeating(&mut self, body: &Term<Source>, span: &Span) -> Elaborated<()> {
        if body.holes() > 0 {
            return Err(Diagnostic::new("`_` repeats this arm, and a context has only one hole", span)
                .help("put the hole in the arm of one tag, or write `let h = [] in case …`"));
        }
        self.copying(body, span).map_err(|_| {
            Diagnostic::new("the arms that `_` repeats come to more than 2,000,000 nodes", span)
                .help("make this arm a function with `def`, and call it here")
        })
    }
}
