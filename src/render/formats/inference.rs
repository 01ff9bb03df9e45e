//! A derivation as trees of inference rules. One that is too wide or too tall is cut into named parts.

use crate::render::markup::{Inference, Line};
use crate::syntax::printer::Lexeme;

pub struct Forest<'a> {
    /// The whole, and then its parts from 1 on.
    pub trees: Vec<Tree<'a>>,
    /// `Γ1 = x: Bool, …`, for each list of assumptions that was given a name.
    pub contexts: Vec<Line>,
}

pub enum Tree<'a> {
    /// The rule's name, its conclusion, and its premises.
    Rule(&'a str, Line, Vec<Tree<'a>>),
    /// The part with this number.
    Part(usize),
    /// Premises that are not shown.
    Omitted,
}

/// In rules. This also bounds the recursion over a tree.
const TALLEST: usize = 7;
/// In characters, as are all widths here.
const GAP: usize = 3;
const NAME: usize = 3;
/// Longer assumptions are named.
const LONGEST_CONTEXT: usize = 12;

/// Premises stand side by side only within `widest`.
pub fn derivation(inferences: &[Inference], widest: usize) -> Forest<'_> {
    let (judgements, contexts) = abbreviated(inferences);
    let (mut premises, mut above) = (vec![Vec::new(); inferences.len()], Vec::<usize>::new());
    for (at, inference) in inferences.iter().enumerate() {
        above.retain(|earlier| inferences[*earlier].depth < inference.depth);
        above.last().inspect(|conclusion| premises[**conclusion].push(at));
        above.push(at);
    }
    let (mut sizes, mut parts) = (vec![(0, 0); inferences.len()], Vec::new());
    for (at, inference) in inferences.iter().enumerate().rev() {
        let label = inference.rule.len();
        let conclusion = judgements[at].width().min(widest - label);
        loop {
            let own = premises[at].iter().map(|premise| (sizes[*premise], *premise));
            let width = own.clone().map(|((width, _), _)| width + GAP).sum::<usize>().saturating_sub(GAP);
            let height = own.clone().map(|((_, height), _)| height).max().unwrap_or(0);
            let too_tall = own.clone().find(|((_, height), _)| *height == TALLEST);
            let too_wide = own
                .max()
                .filter(|((most, _), _)| premises[at].len() > 1 && width + label > widest && *most > NAME);
            let Some((_, premise)) = too_tall.or(too_wide) else {
                sizes[at] = (width.max(conclusion) + label, height + 1);
                break;
            };
            sizes[premise] = (NAME, 1);
            parts.push(premise);
        }
    }
    parts.extend(inferences.first().map(|_| 0));
    parts.sort_unstable();
    let trees = parts.iter().map(|root| tree(*root, inferences, &judgements, &premises, &parts)).collect();
    Forest { trees, contexts }
}

fn tree<'a>(
    at: usize,
    inferences: &'a [Inference],
    judgements: &[Line],
    premises: &[Vec<usize>],
    parts: &[usize],
) -> Tree<'a> {
    let shown = premises[at].iter().map(|premise| {
        parts
            .binary_search(premise)
            .map_or_else(|_| tree(*premise, inferences, judgements, premises, parts), Tree::Part)
    });
    let omitted = (premises[at].len() < inferences[at].arity).then_some(Tree::Omitted);
    Tree::Rule(inferences[at].rule, judgements[at].clone(), shown.chain(omitted).collect())
}

/// Each judgement, and what each name in them stands for.
fn abbreviated(inferences: &[Inference]) -> (Vec<Line>, Vec<Line>) {
    let mut named: Vec<&Line> = Vec::new();
    let name = |number: usize| Line::code(Lexeme::Variable, &format!("Γ{number}"));
    let judgements = inferences.iter().map(|Inference { assumptions, claim, .. }| {
        let mut number = named.iter().position(|it| *it == assumptions);
        if number.is_none() && assumptions.text().chars().count() > LONGEST_CONTEXT {
            number = Some(named.len());
            named.push(assumptions);
        }
        let left = number.map_or_else(|| assumptions.clone(), |number| name(number + 1));
        let turnstile = Line::signs(if left.0.is_empty() { "⊢ " } else { " ⊢ " });
        left + turnstile + claim.clone()
    });
    let judgements = judgements.collect();
    let contexts = (1..).zip(named).map(|(number, it)| name(number) + Line::signs(" = ") + it.clone());
    (judgements, contexts.collect())
}
