//! The derivations of both directions as one list, in which a goal that they share stands once.

use crate::paper::calculus::{Source, Target, Term};
use crate::tools::relations::Derivation;

/// Something of ≲, and of ≳.
pub type Both<T> = [Option<T>; 2];

/// One goal, and its clause in each direction that comes to it.
pub struct Item<'a> {
    depth: u64,
    /// How many of the clauses above it are opened, and have several premises.
    pub forks: usize,
    pub clauses: Both<&'a Derivation>,
    /// The clauses of which these are premises.
    pub parents: Both<&'a Derivation>,
    /// Whether it is on the path to what decided each direction.
    decides: [bool; 2],
    /// Whether it is the premise that decided its parent.
    is_next: [bool; 2],
}

pub struct ClauseOutline<'a> {
    /// Each comes before its premises.
    pub items: Vec<Item<'a>>,
    /// The least depth at which a premise is left out.
    pub closed_at: Option<u64>,
}

impl<'a> Item<'a> {
    /// Either clause, for what they share.
    pub fn clause(&self) -> &'a Derivation {
        self.clauses[0].or(self.clauses[1]).expect("an item is of some direction")
    }

    fn premises(&self, is_opened: bool) -> Vec<Item<'a>> {
        let [below, above] = self.clauses.map(|it| it.map_or(&[][..], |it| &it.premises.0));
        let mut unmatched: Vec<&Derivation> = above.iter().collect();
        let mut partner =
            |it| Some(unmatched.remove(unmatched.iter().position(|other| asks_same(it, other))?));
        let mut goals: Vec<Both<_>> = below.iter().map(|it| [Some(it), partner(it)]).collect();
        goals.extend(unmatched.into_iter().map(|it| [None, Some(it)]));

        let can_decide = |goal: &Both<&Derivation>, side: usize| {
            let both = self.clauses[side].zip(goal[side]);
            both.is_some_and(|(clause, premise)| clause.deciding().any(|it| std::ptr::eq(it, premise)))
        };
        // The two paths keep together for as long as they can.
        let shared = goals.iter().position(|it| can_decide(it, 0) && can_decide(it, 1));
        let chosen = [0, 1].map(|side| shared.or_else(|| goals.iter().position(|it| can_decide(it, side))));
        let forks = self.forks + usize::from(is_opened && goals.len() > 1);
        let item = |(at, clauses)| Item {
            depth: self.depth + 1,
            clauses,
            parents: self.clauses,
            forks,
            decides: [0, 1].map(|side| self.decides[side] && chosen[side] == Some(at)),
            is_next: chosen.map(|it| it == Some(at)),
        };
        goals.into_iter().enumerate().map(item).collect()
    }
}

fn asks_same(a: &Derivation, b: &Derivation) -> bool {
    let key = |t: &Term<Source>, u: &Term<Target>| (t.hash(), t.size(), u.hash(), u.size());
    let keys = |it: &Derivation| -> Vec<_> {
        let given = it.given.iter().map(|it| key(&it.source, &it.target));
        let arguments = it.arguments.iter().map(|(v, w)| key(v, w));
        given.chain(arguments).chain([key(&it.goal.source, &it.goal.target)]).collect()
    };
    a.relation == b.relation && a.goal.ty.represented() == b.goal.ty.represented() && keys(a) == keys(b)
}

impl<'a> ClauseOutline<'a> {
    /// The two paths, and every other premise down to `depth`, each with its own path.
    pub fn of(conclusions: &'a [Derivation; 2], depth: u64) -> Self {
        let clauses = conclusions.each_ref().map(Some);
        let mut pending = vec![Item {
            depth: 0,
            clauses,
            parents: [None; 2],
            forks: 0,
            decides: [true; 2],
            is_next: [true; 2],
        }];
        let mut outline = ClauseOutline { items: Vec::new(), closed_at: None };
        while let Some(mut item) = pending.pop() {
            if item.depth > depth {
                item.clauses = [0, 1].map(|side| item.clauses[side].filter(|_| item.is_next[side]));
            }
            if item.clauses.iter().any(Option::is_some) {
                pending.extend(item.premises(item.depth < depth).into_iter().rev());
                outline.items.push(item);
            } else {
                outline.closed_at = Some(outline.closed_at.map_or(item.depth, |it| it.min(item.depth)));
            }
        }
        outline
    }

    /// The position of each item, with its distance from the nearest that must be seen: the
    /// conclusion, a culprit, or the end of a path. The nearest come first.
    pub fn by_importance(&self) -> Vec<(u64, usize)> {
        let landmarks = [0, 1].map(|side| {
            let path = || self.items.iter().filter(|it| it.decides[side]);
            let verdict = |it: &Item| it.clauses[side].map(|it| it.verdict);
            let culprit = path().take_while(|it| verdict(it) == verdict(&self.items[0])).last();
            [culprit, path().next_back()].map(|it| it.map_or(0, |it| it.depth))
        });
        let distance = |item: &Item| {
            let own = (0..2).filter(|side| item.decides[*side]).flat_map(|side| landmarks[side]);
            own.map(|depth| depth.abs_diff(item.depth)).fold(item.depth, u64::min)
        };
        let mut order: Vec<_> = self.items.iter().map(distance).zip(0..).collect();
        order.sort_unstable();
        order
    }
}
