//! A match on UVal's tags. It is notation for nested `case`s, and steps as they do.

use super::equality::same_name;
use super::{
    Binder, Index, Kind, Language, Origin, Precision, Role, Side, Source, Symbol, Tag, Term, Type, deep,
};

/// `case scrutinee of in_unk[level] ↦ … | in_Unit[level] y ↦ … | …`, seen in its nested `case`s.
pub struct TagMatch<'a, L: Language> {
    pub scrutinee: &'a Term<L>,
    pub level: Precision,
    /// In the order of the tags.
    pub arms: Vec<Arm<'a, L>>,
}

pub struct Arm<'a, L: Language> {
    pub tag: Tag,
    /// How many binders of [`Role::Rest`] are around the arm's own.
    pub depth: usize,
    pub binder: Binder,
    pub body: &'a Term<L>,
}

/// Arms larger than this are not compared, and so count as different.
const COMPARED_NODES: u32 = 10_000;

/// The tags of a match at `level`, each with the [`Arm::depth`] of its arm.
pub fn tags_at(level: Precision) -> impl Iterator<Item = (Tag, usize)> {
    let tags = Tag::at(level);
    tags.iter().enumerate().map(|(position, tag)| (*tag, position.min(tags.len() - 2)))
}

/// The binder for what is left of the scrutinee when a tag has been ruled out.
pub fn rest_binder(level: Precision) -> Binder {
    Binder::new(Symbol::new("rest"), Role::Rest(level))
}

/// The nested `case`s, from an arm for each of [`tags_at`], whose body already counts its binders.
pub fn nest_arms(
    scrutinee: Term<Source>,
    level: Precision,
    mut arms: Vec<(Binder, Term<Source>)>,
    origin: &Origin,
) -> Term<Source> {
    let scrutinee =
        if level == Precision::Exact { Term::new(Kind::Unfold((), scrutinee)) } else { scrutinee };
    let mut rest = arms.pop().expect("there is an arm for each tag");
    let whole = Type::uval(level.above()).structure();
    let sums: Vec<Type> =
        std::iter::successors(Some(whole), |sum| sum.summand(Side::Right)).take(arms.len()).collect();
    while let Some((x, body)) = arms.pop() {
        let [left, right] = Side::BOTH.map(|side| sums[arms.len()].summand(side));
        let (arm, other) = ((x.of_type(left), body), (rest.0.of_type(right), rest.1));
        let sum = if arms.is_empty() { scrutinee.clone() } else { Term::new(Kind::Var(Index(0))) };
        rest = (rest_binder(level), Term::from(Kind::Case(sum, Box::new([arm, other])), origin.clone()));
    }
    rest.1
}

impl<'a, L: Language> TagMatch<'a, L> {
    /// A match that has taken a step, or has been erased, is only its `case`s.
    pub fn of(term: &'a Term<L>) -> Option<Self> {
        L::TYPED?;
        let Kind::Case(scrutinee, first) = term.kind() else { return None };
        let Role::Rest(level) = &first[1].0.role else { return None };
        let scrutinee = match (level, scrutinee.kind()) {
            (Precision::Level(_) | Precision::Open { .. }, _) => scrutinee,
            (Precision::Exact, Kind::Unfold(_, folded)) if !folded.is_value() => folded,
            _ => return None,
        };
        let (mut arms, mut case) = (Vec::<Arm<L>>::new(), term);
        let mut tags = tags_at(*level).peekable();
        while let Some((tag, depth)) = tags.next() {
            let Kind::Case(sum, both) = case.kind() else { return None };
            let [(binder, body), (other, rest)] = &**both;
            if depth > 0 && !matches!(sum.kind(), Kind::Var(Index(0))) {
                return None;
            }
            arms.push(Arm { tag, depth, binder: *binder, body });
            match tags.next_if(|(_, next)| *next == depth) {
                Some((tag, depth)) => arms.push(Arm { tag, depth, binder: *other, body: rest }),
                None if other.role == Role::Rest(*level) => case = rest,
                None => return None,
            }
        }
        Some(TagMatch { scrutinee, level: *level, arms })
    }

    pub fn scrutinee_type(&self) -> Type {
        Type::uval(self.level.above())
    }

    /// The positions of the arms that one `_` can stand for. One arm is always left, to give the level.
    pub fn alike_arms(&self) -> Vec<usize> {
        let alike_from = |first: usize| -> Vec<usize> {
            let later = (first + 1..self.arms.len()).filter(|it| self.arms[first].is_like(&self.arms[*it]));
            std::iter::once(first).chain(later).collect()
        };
        let groups = (0..self.arms.len()).rev().map(alike_from).filter(|group| group.len() > 1);
        let mut largest = groups.max_by_key(Vec::len).unwrap_or_default();
        if largest.len() == self.arms.len() {
            largest.remove(0);
        }
        largest
    }
}

impl<L: Language> Arm<'_, L> {
    /// Whether the two are written the same, and neither uses its variable.
    fn is_like(&self, other: &Self) -> bool {
        let binders = [self, other].map(|arm| arm.depth as u32 + 1);
        self.body.size() <= COMPARED_NODES && are_alike([self.body, other.body], binders, 0)
    }
}

/// `bound` binders are common to both terms. Beyond those, each must skip its own `skipped`.
fn are_alike<L: Language>([a, b]: [&Term<L>; 2], skipped: [u32; 2], bound: u32) -> bool {
    let spelling = |ty: &Option<Type>| ty.map(Type::address);
    let roots_agree = match (a.kind(), b.kind()) {
        _ if a.size() != b.size() => false,
        (Kind::Var(Index(i)), Kind::Var(Index(j))) if *i.min(j) >= bound => {
            let outer = i.checked_sub(bound + skipped[0]);
            outer.is_some() && outer == j.checked_sub(bound + skipped[1])
        }
        (Kind::Name(_), Kind::Name(_)) => same_name(a, b),
        (Kind::Lam(x, _), Kind::Lam(y, _)) => spelling(&x.annotation()) == spelling(&y.annotation()),
        (Kind::Fix(_, x, _), Kind::Fix(_, y, _)) => spelling(x) == spelling(y),
        (Kind::Ascribe(_, _, x), Kind::Ascribe(_, _, y)) => x == y,
        (Kind::Inj(x, m, _), Kind::Inj(y, n, _)) => (x, m.tag_level) == (y, n.tag_level),
        (Kind::Hole, _) => false,
        _ => a.same_root_as(b),
    };
    roots_agree
        && a.children().zip(b.children()).all(|((a, binder), (b, _))| {
            deep(|| are_alike([a, b], skipped, bound + u32::from(binder.is_some())))
        })
}
