//! `:relate`: both verdicts, then the clauses that decided them, beside what each takes from the world.

use rustc_hash::FxHashMap;

use super::outline::{Both, ClauseOutline, Item};
use super::pairs::ShownPair;
use super::reasons::{explain, sides, style, symbol};
use crate::paper::calculus::Lang;
use crate::render::markup::{Content, Line, Style, counted, message};
use crate::render::reports::sheet::Sheet;
use crate::tools::relations::{Derivation, Direction, Reason, Standing};

/// How many variables of a substitution are shown, where `depth` has not opened it.
const FEW_VARIABLES: usize = 4;
/// How far a reason stands in from its goal.
const INSET: usize = 2;

/// A row: a figure for each direction, and what it is the figure of.
struct Posting {
    figures: Both<String>,
    style: Style,
    content: Content,
    height: usize,
}

pub fn write_relations(out: &mut Sheet, conclusions: &[Derivation; 2], depth: u64) {
    let goal = &conclusions[0].goal;
    out.label_width(out.spell("≲").chars().count());
    for (it, direction) in conclusions.iter().zip(Direction::BOTH) {
        let rest = format!(" in world {}, counting the steps of {}", goal.world, sides(direction).0);
        out.announce(symbol(direction), it.verdict.name(), style(it.verdict), &rest);
    }
    out.blank();
    let column = goal.world.to_string().len() + 1;
    out.label_width(2 * column + 1);
    let head = Direction::BOTH.map(|it| Some(out.spell(symbol(it))));
    out.row(&label(&head, column), out.prose("the world, and what each clause takes from it", Style::Faint));
    write_outline(out, &ClauseOutline::of(conclusions, depth), depth > 0, column);
}

fn label(figures: &Both<String>, column: usize) -> String {
    let [below, above] = figures.each_ref().map(|it| it.as_deref().unwrap_or_default());
    format!("{below:>column$} {above:>column$}").trim_end().to_owned()
}

fn write_outline(out: &mut Sheet, outline: &ClauseOutline, is_opened: bool, column: usize) {
    let mut chosen = choose(out, outline, is_opened);
    let has_gap = chosen.len() < outline.items.len();
    let positions: Vec<usize> = (0..outline.items.len()).collect();
    let runs: Vec<_> =
        positions.chunk_by(|a, b| !chosen.contains_key(a) && !chosen.contains_key(b)).collect();
    for run in runs {
        let Some(postings) = chosen.remove(&run[0]) else {
            out.aside(&format!("… {}", counted(run.len() as u64, "more clause")));
            continue;
        };
        for Posting { figures, style, content, .. } in postings {
            out.styled_row((&label(&figures, column)).into(), style, content);
        }
    }
    let hides_variables =
        !is_opened && outline.items.iter().any(|it| it.clause().given.len() > FEW_VARIABLES);
    if has_gap && is_opened {
        out.aside("`:set rows N` shows more");
    } else if let Some(depth) = outline.closed_at.or((has_gap || hides_variables).then_some(1)) {
        out.aside(&format!("to see more, end the entry with `depth {depth}`"));
    }
}

/// The rows of the items that fit a screen, or under `depth` of as many as `rows` allows, by position.
fn choose(out: &mut Sheet, outline: &ClauseOutline, is_opened: bool) -> FxHashMap<usize, Vec<Posting>> {
    let (mut chosen, mut lines) = (FxHashMap::default(), 0);
    for (distance, position) in outline.by_importance() {
        let item = &outline.items[position];
        // A path needs no indent, but a tree does.
        let indent = (INSET * item.forks).min(out.room() / 4);
        let postings = Clerk { out, item, indent, is_opened }.postings();
        lines += postings.iter().map(|it| it.height).sum::<usize>();
        let fits =
            if is_opened { chosen.len() < out.rows_allowed() } else { lines <= out.rows_allowed() / 2 };
        if distance > 0 && !fits || !out.goes_on(chosen.len()) {
            break;
        }
        chosen.insert(position, postings);
    }
    chosen
}

/// Writes the rows of one item.
struct Clerk<'a> {
    out: &'a Sheet<'a>,
    item: &'a Item<'a>,
    indent: usize,
    is_opened: bool,
}

fn debit(amount: u64) -> String {
    if amount == 0 { "0".to_owned() } else { format!("-{amount}") }
}

/// What a clause takes from the world before its premises. A call is charged to the premise.
fn cost(clause: &Derivation) -> Option<String> {
    clause.steps().or((clause.reason == Reason::PartsLater).then_some(1)).map(debit)
}

impl Clerk<'_> {
    fn postings(&self) -> Vec<Posting> {
        [self.given(), self.goal(), self.reasons()].into_iter().flatten().collect()
    }

    fn room(&self, inset: usize) -> usize {
        self.out.room().saturating_sub(self.indent + inset)
    }

    fn symbol(&self) -> String {
        Direction::BOTH
            .into_iter()
            .filter(|it| self.item.clauses[*it as usize].is_some())
            .map(symbol)
            .collect()
    }

    fn posting(&self, inset: usize, content: Content, height: usize) -> Posting {
        let content = Content::Indented(self.indent + inset, Box::new(content));
        Posting { figures: [None, None], style: Style::Faint, content, height }
    }

    fn line(&self, inset: usize, line: Line) -> Posting {
        self.posting(inset, vec![line].into(), 1)
    }

    fn prose(&self, inset: usize, text: Line, style: Style) -> Posting {
        let height = self.out.layout.wrap(Line::default(), &text, self.room(inset)).len();
        self.posting(inset, Content::prose(text.styled(style), self.room(inset)), height)
    }

    /// The arguments, or what is put for the variables or in the holes.
    fn given(&self) -> Vec<Posting> {
        let (out, clause) = (self.out, self.item.clause());
        let (is_call, room) = (clause.arguments.is_some(), self.room(0));
        let most = if self.is_opened { out.rows_allowed() } else { FEW_VARIABLES };
        let later = out.line(if is_call && room > 50 { "; a call costs one ▷" } else { "" }, Style::Faint);
        let given = |(name, pair): (Option<&str>, ShownPair)| {
            let lead = name.map_or("given ".to_owned(), |name| format!("for {name} take "));
            let lead = out.clipped(Line::new(lead, Style::Faint), room / 2);
            let pair = pair.line(out, &self.symbol(), room.saturating_sub(lead.width() + later.width()));
            self.line(0, lead + pair + later.clone())
        };
        let mut postings: Vec<Posting> = ShownPair::given(clause).take(most).map(given).collect();
        if let hidden @ 1.. = clause.given.len().saturating_sub(most) {
            let remedy = if self.is_opened { "; `:set rows N` shows more" } else { "" };
            let more = format!("… {}{remedy}", counted(hidden as u64, "more variable"));
            postings.push(self.prose(0, message(&more), Style::Faint));
        }
        let Some(first) = postings.first_mut() else { return postings };
        first.figures = self.item.clauses.map(|it| it.filter(|_| is_call).map(|_| debit(1)));
        let forfeits = [0, 1].map(|side| {
            let drop = self.item.parents[side]?.goal.world - self.item.clauses[side]?.goal.world;
            Some(drop - u64::from(is_call)).filter(|it| *it > 0).map(debit)
        });
        if forfeits.iter().any(Option::is_some) {
            let text = format!("these are related only up to world {}", clause.goal.world);
            postings.push(Posting { figures: forfeits, ..self.prose(INSET, message(&text), Style::Faint) });
        }
        postings
    }

    /// `Γ ⊢ t ≲ u : T`, on one line if it fits.
    fn goal(&self) -> Vec<Posting> {
        let (out, clause, room) = (self.out, self.item.clause(), self.room(0));
        let mut postings = Vec::new();
        let assumptions = clause
            .scope
            .iter()
            .map(|it| Line::name(it.binder.name) + ": " + out.inline_type(it.ty.spelling(), 40));
        let mut lead =
            out.clipped(Line::joined(assumptions, &message(", ")).in_words(), room.saturating_sub(4));
        if !lead.0.is_empty() {
            lead = (lead + &out.spell(" ⊢")).styled(Style::Faint);
            if lead.width() < room / 2 {
                lead = lead + " ";
            } else {
                postings.push(self.line(0, std::mem::take(&mut lead)));
            }
        }
        let pair = ShownPair::goal(clause).line(out, &self.symbol(), room.saturating_sub(lead.width()));
        let (terms, ty) =
            (lead + pair, out.inline_type(clause.goal.ty.spelling(), room.saturating_sub(INSET + 2)));
        let ty = Line::new(": ", Style::Faint) + ty.of(Lang::Source);
        if terms.width() + 1 + ty.width() <= room {
            postings.push(self.line(0, terms + " " + ty));
        } else {
            postings.extend([self.line(0, terms), self.line(INSET, ty)]);
        }
        postings[0].figures = self.item.clauses.map(|it| it.map(|it| it.goal.world.to_string()));
        postings[0].style = Style::Plain;
        postings
    }

    /// One reason if the directions agree on it, and else one for each.
    fn reasons(&self) -> Vec<Posting> {
        let reason = |clauses: Both<&Derivation>, lead: &str, text: &str| {
            let own =
                clauses.iter().flatten().filter(|it| it.deciding().all(|next| next.verdict != it.verdict));
            let style = own
                .map(|it| it.verdict)
                .max()
                .filter(|it| *it != Standing::Holds)
                .map_or(Style::Faint, style);
            let posting = self.prose(INSET, message(&format!("{lead}: {text}")), style);
            Posting { figures: clauses.map(|it| it.and_then(cost)), ..posting }
        };
        let (clauses, relation) = (self.item.clauses, self.item.clause().relation.name());
        let texts = Direction::BOTH.map(|it| clauses[it as usize].map(|clause| explain(clause, it)));
        match (clauses.map(|it| it.map(|it| it.reason)), texts) {
            ([Some(Reason::BothEnd(source)), Some(Reason::BothEnd(target))], _) => {
                let text = format!(
                    "both end, λτ in {} and λu in {}",
                    counted(source, "step"),
                    counted(target, "step")
                );
                vec![reason(clauses, relation, &text)]
            }
            (_, [Some(below), Some(above)]) if below != above => {
                vec![reason([clauses[0], None], "for ≲", &below), reason([None, clauses[1]], "for ≳", &above)]
            }
            (_, [below, above]) => {
                below.or(above).iter().map(|text| reason(clauses, relation, text)).collect()
            }
        }
    }
}
