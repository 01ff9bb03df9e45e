//! A context that grows as the leader probes it.
//!
//! It is a program, so it is pure by construction: each of its functions is a tree of moves, and a
//! second call walks the same tree. A branch that the leader never reached stays unfilled and
//! diverges. That makes it a least context under which the leader ends, and only those matter.
//!
//! With state, each call grows a tree of its own, and the follower must make the same calls in the same order.

use super::interpreter::{CellId, HeapLink, Interpreter, Opponent, Played, Stall, Value, parts};
use crate::paper::calculus::{Power, Side, Tag, Target, Term, Type};

#[derive(Default)]
pub struct Strategy {
    /// What the context does with the term itself. By the context lemma one path is enough, and
    /// its arguments can be closed.
    pub path: Vec<Probe>,
    pub nodes: Vec<StrategyNode>,
    /// The tree of each function that has been called; with state, of each call.
    pub bodies: Vec<(CellId, usize)>,
    /// With state, how many calls have been made.
    clock: usize,
    /// A bound on that, since each call takes a cell to write out.
    latest: usize,
    variables: Vec<StrategyVariable>,
    /// How many more calls the context's functions may come to hold.
    calls_left: u32,
    /// Whether that bound ever hid a move.
    pub was_bounded: bool,
}

#[derive(Clone, Copy)]
pub enum Probe {
    Apply(CellId),
    /// The last probe: a call that must go wrong.
    Raises(CellId),
    /// A call for the sake of the term's own state. The path goes on with the function.
    Before(CellId),
    Project(Side),
    /// Go on only if the value has this form and, for a boolean or a sum, this side.
    Expect(Tag, Side),
}

#[derive(Clone, Copy)]
pub struct StrategyNode {
    pub action: Option<Action>,
    pub result: Option<Type>,
    /// The innermost variable in scope.
    scope: Option<usize>,
    /// How many variables, the innermost ones, have not yet been offered for inspection.
    fresh: u32,
}

/// Variables are de Bruijn indices.
#[derive(Clone, Copy)]
pub enum Action {
    Return(CellId),
    Raise,
    Call {
        function: u32,
        ty: Option<Type>,
        argument: CellId,
        then: usize,
        /// With exceptions, what to do if it goes wrong.
        handler: Option<usize>,
    },
    /// A pair binds both its parts, and a sum its content.
    Inspect {
        variable: u32,
        ty: Option<Type>,
        form: Tag,
        branches: [usize; 2],
        /// Where the context can ask for a form, what to do on another.
        otherwise: Option<usize>,
    },
}

#[derive(Clone, Copy)]
struct StrategyVariable {
    ty: Option<Type>,
    outer: Option<usize>,
    /// For the result of a call: the variable that was called, and the argument.
    call: Option<(usize, CellId)>,
}

pub type Game<'t> = Interpreter<'t, Strategy>;

impl<'t> Opponent<'t> for Strategy {
    fn call(game: &mut Game<'t>, function: CellId, seen: HeapLink, argument: Value<'t>) -> Played<Value<'t>> {
        let (mut node, mut seen) = (game.body(function)?, game.push(argument, seen));
        loop {
            game.burn(2)?;
            let action = match game.opponent.nodes[node].action {
                Some(action) => action,
                None if game.is_leading => game.fill(node, seen)?,
                None => return Err(Stall::NeverEnds),
            };
            game.opponent.nodes[node].action = Some(action);
            match action {
                Action::Return(cell) => return Ok(Value::Opponent(cell, seen)),
                Action::Raise => return Err(Stall::Wrong),
                Action::Call { function, argument, then, handler, .. } => {
                    let function = game.look_up(seen, function)?;
                    match (game.apply(function, Value::Opponent(argument, seen)), handler) {
                        (Err(Stall::Wrong), Some(handler)) => node = handler,
                        (result, _) => (node, seen) = (then, game.push(result?, seen)),
                    }
                }
                Action::Inspect { variable, form, branches, otherwise, .. } => {
                    let value = game.look_up(seen, variable)?;
                    if let Some(otherwise) = otherwise.filter(|_| !game.has_form(value, form)) {
                        node = otherwise;
                        continue;
                    }
                    let (side, contents) = game.take_apart(value, form)?;
                    seen = contents.into_iter().flatten().fold(seen, |seen, part| game.push(part, seen));
                    node = branches[side as usize];
                }
            }
        }
    }
}

impl<'t> Game<'t> {
    /// Grows a context, with at most `calls` calls inside its functions, under which `term` ends.
    pub fn lead(&mut self, term: &'t Term<Target>, mut ty: Option<Type>, calls: u32) -> Played<()> {
        let strategy = &mut self.opponent;
        strategy.path.clear();
        strategy.nodes.clear();
        strategy.bodies.clear();
        strategy.variables.clear();
        (strategy.calls_left, strategy.clock, strategy.latest) = (calls, 0, 3 + 3 * calls as usize);
        // A type without `mu` bounds the path; any other term can return functions for ever.
        let mut applications = 0..if ty.is_some_and(|ty| !ty.has_recursion()) { u32::MAX } else { 4 + calls };
        strategy.was_bounded |= ty.is_some_and(Type::has_recursion);
        self.unrollings = 3 + calls;
        let mut value = self.eval(term, 0)?;
        loop {
            let [left, right] = parts(ty);
            let probe = match self.observed_form(value) {
                _ if self.is_opaque(ty) => return Ok(()),
                Tag::Fun if !self.choices.is_eager && self.choices.choose(2) == 0 => return Ok(()),
                Tag::Fun if applications.next().is_none() => {
                    self.opponent.was_bounded = true;
                    return Ok(());
                }
                Tag::Fun if term.powers().has(Power::State) && self.choices.choose(2) == 1 => {
                    Probe::Before(self.cell(left, None))
                }
                Tag::Fun => Probe::Apply(self.cell(left, None)),
                Tag::Prod => Probe::Project(self.side()),
                Tag::Unk if ty.is_none() => return Ok(()),
                form @ (Tag::Unk | Tag::Unit | Tag::Bool | Tag::Sum) => {
                    Probe::Expect(form, self.take_apart(value, form)?.0)
                }
            };
            self.opponent.path.push(probe);
            ty = match probe {
                Probe::Apply(_) | Probe::Raises(_) => right,
                Probe::Before(_) => ty,
                Probe::Project(side) | Probe::Expect(_, side) => side.pick(left, right),
            };
            match (self.probe(value, probe), probe) {
                (Ok(Some(next)), _) => value = next,
                (Err(Stall::Wrong), Probe::Apply(argument)) => {
                    self.opponent.path.pop();
                    self.opponent.path.push(Probe::Raises(argument));
                    return Ok(());
                }
                (ended, _) => return ended.map(drop),
            }
        }
    }

    /// Runs `term` in the context that the leader grew.
    pub fn follow(&mut self, term: &'t Term<Target>) -> Played<()> {
        let calls = std::mem::take(&mut self.opponent.clock);
        self.is_leading = false;
        let mut value = self.eval(term, 0)?;
        for position in 0..self.opponent.path.len() {
            value = self.probe(value, self.opponent.path[position])?.unwrap_or(value);
        }
        if self.opponent.clock == calls { Ok(()) } else { Err(Stall::NeverEnds) }
    }

    /// The value that the path goes on with, if there is one.
    fn probe(&mut self, value: Value<'t>, probe: Probe) -> Played<Option<Value<'t>>> {
        self.burn(2)?;
        match probe {
            Probe::Apply(argument) => self.apply(value, Value::Opponent(argument, 0)).map(Some),
            Probe::Before(argument) => self.apply(value, Value::Opponent(argument, 0)).map(|_| Some(value)),
            Probe::Raises(argument) => match self.apply(value, Value::Opponent(argument, 0)) {
                Err(Stall::Wrong) => Ok(None),
                other => other.and(Err(Stall::NeverEnds)),
            },
            Probe::Project(side) => Ok(self.take_apart(value, Tag::Prod)?.1[side as usize]),
            Probe::Expect(form, wanted) => match self.take_apart(value, form)? {
                (side, [content, _]) if side == wanted => Ok(content),
                _ => Err(Stall::NeverEnds),
            },
        }
    }

    /// The branch that an elimination of `form` takes, and the values that it binds.
    fn take_apart(&mut self, value: Value<'t>, form: Tag) -> Played<(Side, [Option<Value<'t>>; 2])> {
        match (form, self.open(value, form)?) {
            (Tag::Unit, _) if self.dialect.any_unit => Ok((Side::Left, [None, None])),
            (Tag::Unit, Value::Unit) | (Tag::Bool, Value::Bool(true)) => Ok((Side::Left, [None, None])),
            (Tag::Fun, Value::Closure(..) | Value::Opponent(..)) => Ok((Side::Left, [None, None])),
            (Tag::Bool, Value::Bool(false)) => Ok((Side::Right, [None, None])),
            (Tag::Prod, Value::Pair(a, b)) => Ok((Side::Left, [Some(self.get(a)), Some(self.get(b))])),
            (Tag::Sum, Value::Inj(side, content)) => Ok((side, [Some(self.get(content)), None])),
            _ => Err(self.wrong_form),
        }
    }

    /// A value of its own that comes back untouched could be anything. The follower goes wrong on
    /// `unit` or on a boolean, if it looks at all. If it does not, the value can be a function that
    /// goes on to test what the context had seen when it made it.
    fn observed_form(&mut self, value: Value<'t>) -> Tag {
        match (self.form(value), value) {
            (Some(form), _) => form,
            (None, Value::Opponent(cell, 1..)) if self.choices.choose(2) == 1 => {
                self.decide(cell, Tag::Fun);
                Tag::Fun
            }
            (None, _) => self.side().pick(Tag::Unit, Tag::Bool),
        }
    }

    fn body(&mut self, function: CellId) -> Played<usize> {
        let (cell, strategy) = (self.cells[function], &mut self.opponent);
        if self.dialect.powers.has(Power::State) {
            strategy.clock += 1;
            if !self.is_leading {
                let expected = strategy.bodies.get(strategy.clock - 1).filter(|(cell, _)| *cell == function);
                return expected.map(|(_, body)| *body).ok_or(Stall::NeverEnds);
            }
            if strategy.clock > strategy.latest {
                strategy.was_bounded = true;
                return Err(Stall::Redundant);
            }
        } else if let Some((_, body)) = strategy.bodies.iter().find(|(cell, _)| *cell == function) {
            return Ok(*body);
        }
        let [argument, result] = parts(cell.ty);
        let body = strategy.grow(
            StrategyNode { action: None, result, scope: cell.maker, fresh: 0 },
            &[argument],
            None,
        );
        strategy.bodies.push((function, body));
        Ok(body)
    }

    /// Chooses the move at a node: first look at all new data, then call something or return.
    fn fill(&mut self, node: usize, seen: HeapLink) -> Played<Action> {
        let (mut node, powers) = (self.opponent.nodes[node], self.dialect.powers);
        let scope = std::iter::successors(node.scope, |variable| self.opponent.variables[*variable].outer);
        let scope: Vec<usize> = scope.collect();
        self.burn(4 + scope.len() as u64)?;
        while let Some(variable) = node.fresh.checked_sub(1) {
            node.fresh = variable;
            let (value, ty) =
                (self.look_up(seen, variable)?, self.opponent.variables[scope[variable as usize]].ty);
            let form = self.observed_form(value);
            let is_skipped = match ty {
                _ if form == Tag::Fun && !powers.has(Power::Tests) || self.is_opaque(ty) => true,
                None if form == Tag::Unk => true,
                Some(_) => form == Tag::Unit,
                // An untyped context cannot ask for a value's form, so it may do better not to look.
                None => self.choose_costly(1, true).is_some(),
            };
            if !is_skipped {
                let [left, right] = parts(ty);
                let branches = Side::BOTH.map(|side| match form {
                    Tag::Prod => self.opponent.grow(node, &[left, right], None),
                    Tag::Sum => self.opponent.grow(node, &[side.pick(left, right)], None),
                    Tag::Unk | Tag::Unit | Tag::Bool | Tag::Fun => self.opponent.grow(node, &[], None),
                });
                let can_ask = powers.has(Power::Tests) || powers.has(Power::Exceptions);
                let otherwise = can_ask
                    .then(|| self.opponent.grow(StrategyNode { fresh: variable + 1, ..node }, &[], None));
                return Ok(Action::Inspect { variable, ty, form, branches, otherwise });
            }
        }
        let mut functions = Vec::new();
        for index in 0..scope.len() as u32 {
            let value = self.look_up(seen, index)?;
            let is_hidden = self.is_opaque(self.opponent.variables[scope[index as usize]].ty);
            functions.extend((self.form(value) == Some(Tag::Fun) && !is_hidden).then_some(index));
        }
        // Even an eager function waits for its last argument.
        let may_return = !self.choices.is_eager || node.result.is_some_and(|ty| Tag::of(ty) == Tag::Fun);
        if let Some(chosen) = self.choose_costly(functions.len(), may_return) {
            // At random, a call that was made before is only a reason to draw again.
            for _ in 0..16 {
                match self.plan_call(node, &scope, functions[chosen]) {
                    Err(Stall::Redundant) if self.choices.is_random() => {}
                    planned => return planned,
                }
            }
        }
        if powers.has(Power::Exceptions) && self.choices.choose(2) == 1 {
            return Ok(Action::Raise);
        }
        Ok(Action::Return(self.cell(node.result, node.scope)))
    }

    /// One of `options` moves that count against the bound, or none of them.
    fn choose_costly(&mut self, options: usize, may_decline: bool) -> Option<usize> {
        if self.opponent.calls_left == 0 || options == 0 {
            self.opponent.was_bounded |= options > 0;
            return None;
        }
        let declining = usize::from(may_decline);
        let chosen = self.choices.choose(declining + options).checked_sub(declining)?;
        self.opponent.calls_left -= 1;
        Some(chosen)
    }

    fn plan_call(&mut self, node: StrategyNode, scope: &[usize], function: u32) -> Played<Action> {
        let called = scope[function as usize];
        let [argument_type, result] = parts(self.opponent.variables[called].ty);
        let argument = self.cell(argument_type, node.scope);
        // Asking twice teaches nothing. This is what makes the search finite up to third order.
        if argument_type.is_some_and(Type::is_data) {
            self.decide_data(Value::Opponent(argument, 0))?;
            for variable in scope {
                if let Some((_, earlier)) =
                    self.opponent.variables[*variable].call.filter(|(f, _)| *f == called)
                    && self.is_identical(Value::Opponent(earlier, 0), Value::Opponent(argument, 0))
                {
                    return Err(Stall::Redundant);
                }
            }
        }
        Ok(Action::Call {
            function,
            ty: self.opponent.variables[called].ty,
            argument,
            then: self.opponent.grow(node, &[result], Some((called, argument))),
            handler: self.dialect.powers.has(Power::Exceptions).then(|| self.opponent.grow(node, &[], None)),
        })
    }
}

impl Strategy {
    /// An unfilled node below `parent`, with more variables in scope.
    fn grow(
        &mut self,
        mut parent: StrategyNode,
        bound: &[Option<Type>],
        call: Option<(usize, CellId)>,
    ) -> usize {
        for ty in bound {
            self.variables.push(StrategyVariable { ty: *ty, outer: parent.scope, call });
            (parent.scope, parent.fresh) = (Some(self.variables.len() - 1), parent.fresh + 1);
        }
        self.nodes.push(StrategyNode { action: None, ..parent });
        self.nodes.len() - 1
    }
}
