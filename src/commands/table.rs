//! The table of commands. Parsing, `:help`, completion and suggestions all read it.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::arguments::{back, clause, count, insists, listed, path, words};
use super::relating::relate;
use crate::calculus::{Lang, Symbol};
use crate::grammar::Diagnostic;
use crate::grammar::input::{Input, Parsed, next_is, number};
use crate::grammar::surface::{Back, Body, Motion, Request};
use crate::grammar::terms::term;
use crate::grammar::token::TokenKind as T;

pub struct CommandSpec {
    /// With its colon.
    pub name: &'static str,
    /// What follows the name; optional parts are in square brackets.
    pub arguments: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    /// Entries, one a line, that work in a fresh session.
    pub example: &'static str,
    parse: for<'a> fn(Input<'a>, &'static str) -> Parsed<'a, Body>,
}

pub static COMMANDS: &[CommandSpec] = &[
    CommandSpec {
        name: ":source",
        arguments: "[ENTRY]",
        summary: "switch to λτ, or run one entry in it",
        details: "A λτ term is checked and run, and then compiled and run again in λu.",
        example: ":source not true",
        parse: |input, _| Ok((input, Body::Switch(Lang::Source))),
    },
    CommandSpec {
        name: ":target",
        arguments: "[ENTRY]",
        summary: "switch to λu, or run one entry in it",
        details: "Each language has its own names. Reach a λτ term from λu with `compile(t)` or `erase(t)`.",
        example: ":target compile(not) unit",
        parse: |input, _| Ok((input, Body::Switch(Lang::Target))),
    },
    CommandSpec {
        name: ":type",
        arguments: "t [depth N]",
        summary: "show a type, or its derivation to a depth",
        details: "With `depth`, each judgement is followed by its premises, indented. A context shows the type of its hole too.",
        example: ":type \\b: Bool. <b, not b> depth 5",
        parse: |input, usage| {
            (term, clause("depth", usage)).map(|(term, depth)| Body::Type { term, depth }).parse(input)
        },
    },
    CommandSpec {
        name: ":compile",
        arguments: "t",
        summary: "show the erasure and the wrapper, apart",
        details: "`compile(t)` is `protect[τ] (erase(t))`. For a component, this shows the modular compiler's result.",
        example: ":compile \\x: Unit. x",
        parse: |input, _| term.map(Body::Compile).parse(input),
    },
    CommandSpec {
        name: ":expand",
        arguments: "t [depth N]",
        summary: "open folded names by one layer, or N",
        details: "Names such as `upgrade[9,1]` are far too large to write out, so a result above 2,000 nodes is refused, with its size.",
        example: ":expand inject[Bool -> Unit, 2] depth 2",
        parse: |input, usage| {
            (term, clause("depth", usage))
                .map(|(term, depth)| Body::Expand { term, depth: depth.unwrap_or(1) })
                .parse(input)
        },
    },
    CommandSpec {
        name: ":normal",
        arguments: "t",
        summary: "reduce t under its lambdas too",
        details: "The paper's semantics stops at a lambda. This goes on inside it, outermost first, which makes a function easier to read. `fix` and the paper's helpers are opened only when they have a value to work on.",
        example: ":target :normal cadd c2 c3",
        parse: |input, _| term.map(Body::Normal).parse(input),
    },
    CommandSpec {
        name: ":back",
        arguments: "C, t [at n]",
        summary: "run C[compile(t)] beside its back-translation",
        details: "C is a λu context, and t a λτ term or component. Without `at`, n is the least level at which the back-translation ends. If it diverges, the reason is shown in C.",
        example: ":back [] unit, \\x: Unit. x at 1",
        parse: |input, usage| back(input, usage).map(|(rest, back)| (rest, Body::Back(back))),
    },
    CommandSpec {
        name: ":levels",
        arguments: "C, t",
        summary: "run the back-translation at each level",
        details: "One row for each level from 0 to past the least; equal rows are merged. A row marked `~` is predicted from one run of the target, not run.",
        example: ":levels [] true, \\b: Bool. <b, inl b>",
        parse: |input, usage| {
            (listed(usage), term)
                .map(|(context, program)| Body::Levels(Back { context, program, level: None }))
                .parse(input)
        },
    },
    CommandSpec {
        name: ":uval",
        arguments: "n [, u]",
        summary: "draw UVal[n], or what of u survives each level",
        details: "With a λu term, its value is shown as each level up to n holds it, with `?` for `unk`.",
        example: ":uval 4, <true, inl <unit, false>>",
        parse: |input, usage| {
            (number(usage), opt(preceded(next_is(T::Comma), term)))
                .map(|(n, u)| Body::UVal(n, u))
                .parse(input)
        },
    },
    CommandSpec {
        name: ":trace",
        arguments: "t [from k]",
        summary: "show each reduction",
        details: "The next redex is underlined. `:set helpers fold` makes one line of a helper's inner steps. `:trace :back C, t at n` sets the two runs of a `:back` side by side.",
        example: ":trace not (not true)\n:trace :back [] unit, \\x: Unit. x at 1",
        parse: |input, usage| {
            let from = clause("from", usage).map(|from| from.unwrap_or(0));
            match input.text() {
                ":back" => (|i| back(i, usage), from)
                    .map(|(back, from)| Body::TraceBack { back, from })
                    .parse(input.advance()),
                _ => (term, from).map(|(term, from)| Body::Trace { term, from }).parse(input),
            }
        },
    },
    CommandSpec {
        name: ":step",
        arguments: "t",
        summary: "reduce t by hand, with the next five commands",
        details: "In a terminal, Enter alone then means `:next`. Other entries can be made in between.",
        example: ":step not (not true)\n:next",
        parse: |input, usage| match input.text() {
            ":back" => back(input.advance(), usage).map(|(rest, back)| (rest, Body::StepBack(back))),
            _ => term.map(Body::Step).parse(input),
        },
    },
    CommandSpec {
        name: ":next",
        arguments: "[N]",
        summary: "take one step, or N",
        details: "Moves the term that `:step` began with.",
        example: ":step not true\n:next 2",
        parse: |input, usage| count(input, usage).map(|(rest, n)| (rest, Body::Move(Motion::Next(n)))),
    },
    CommandSpec {
        name: ":prev",
        arguments: "[N]",
        summary: "go back one step, or N",
        details: "Moves the term that `:step` began with.",
        example: ":step not true\n:next\n:prev",
        parse: |input, usage| count(input, usage).map(|(rest, n)| (rest, Body::Move(Motion::Previous(n)))),
    },
    CommandSpec {
        name: ":goto",
        arguments: "k",
        summary: "jump to step k",
        details: "Step 0 is the term as it was entered.",
        example: ":step not (not true)\n:goto 3",
        parse: |input, usage| number(usage).map(|k| Body::Move(Motion::Goto(k))).parse(input),
    },
    CommandSpec {
        name: ":over",
        arguments: "",
        summary: "step over a helper's inner steps",
        details: "Goes on until the next step is not inside `upgrade`, `downgrade`, `case_…`, `inject`, `extract`, `protect` or `confine`.",
        example: ":target :step compile(not) true\n:over",
        parse: |input, _| Ok((input, Body::Move(Motion::Over))),
    },
    CommandSpec {
        name: ":finish",
        arguments: "",
        summary: "step to the end",
        details: "Stops at a value, at `wrong`, at the first repeated redex, or when the fuel is spent.",
        example: ":step not (not true)\n:finish",
        parse: |input, _| Ok((input, Body::Move(Motion::Finish))),
    },
    CommandSpec {
        name: ":equiv",
        arguments: "a, b",
        summary: "decide or refute contextual equivalence",
        details: "Two λτ terms are compared in the source, erased, and compiled; in λu, two λu terms. Two components with the same imports can be compared too. `different` comes with a context that was run, and `equivalent` with the kind of proof. `:set search N` widens the search.",
        example: ":equiv \\x: Unit. x, \\x: Unit. unit",
        parse: |input, usage| (listed(usage), term).map(|(a, b)| Body::Equiv(a, b)).parse(input),
    },
    CommandSpec {
        name: ":replay",
        arguments: "C, a, b",
        summary: "walk the proof of preservation, or of modularity",
        details: "Follows theorem 6.2 from `C[compile(a)]` to `C[compile(b)]`, running each line. If a and b differ, it shows the implication that breaks. a and b may be components with the same imports, which C provides, as `link([], evil)` does. `:replay C, link(a, b)` follows figure 18, from linking and then compiling to compiling and then linking.",
        example: ":replay [] unit, \\x: Unit. x, \\x: Unit. unit\n:replay [].1 true, link(not, dup)",
        parse: |input, usage| {
            (listed(usage), term, opt(preceded(next_is(T::Comma), term)))
                .map(|(c, a, b)| Body::Replay(c, a, b))
                .parse(input)
        },
    },
    CommandSpec {
        name: ":relate",
        arguments: "t, u : T at k",
        summary: "test the logical relations ≲ and ≳",
        details: "t is λτ, u is λu, and k is the world. T may hold `EmulDV[n, precise]` and `EmulDV[n, imprecise]`. Two values are judged by the value relation, anything else by the term relation. For open terms, list the variables first, before `|-`. For two contexts, T is the hole's type, an arrow, and the whole's type; any variables that the hole may use come before it.",
        example: ":relate \\b: Bool. b, \\b. true : Bool -> Bool at 5\n:relate x: Bool |- not x, erase(not) x : Bool at 5\n:relate [] true, [] false : (Bool -> Bool) -> Bool at 5\n:relate \\x: Bool. [], \\x. [] : x: Bool, Unit -> Bool -> Unit at 5",
        parse: |input, usage| relate(input, usage).map(|(rest, relate)| (rest, Body::Relate(relate))),
    },
    CommandSpec {
        name: ":check",
        arguments: "[LEMMA] [seed N] [count N]",
        summary: "test the paper's statements on generated terms",
        details: "Without a lemma, all are tested; `:help lemmas` lists them. A counterexample is shrunk, and shown as entries to paste back. Try it after `:set broken`.",
        example: ":check precise seed 7 count 50",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Check(words))),
    },
    CommandSpec {
        name: ":env",
        arguments: "[prelude | NAME]",
        summary: "list your definitions, or the prelude's",
        details: "With a name, shows what it stands for in each language.",
        example: ":env not",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Env(words))),
    },
    CommandSpec {
        name: ":set",
        arguments: "[SETTING VALUE]",
        summary: "change a setting, or list them",
        details: "`:help settings` says what each one does.",
        example: ":set fuel 1000\n:set",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Set(words))),
    },
    CommandSpec {
        name: ":load",
        arguments: "FILE",
        summary: "run the entries of a file",
        details: "In a file, a relative path is taken from beside that file. A file may not load itself, even indirectly.",
        example: ":save lesson.uval\n:load lesson.uval",
        parse: |input, _| path(input).map(|(rest, path)| (rest, Body::Request(Request::Load(path)))),
    },
    CommandSpec {
        name: ":save",
        arguments: "FILE",
        summary: "write a script that rebuilds the session",
        details: "The script holds your definitions and settings, in order. An existing file is replaced only by `:save!`.",
        example: "def yes = not false\n:save session.uval",
        parse: |input, _| {
            path(input)
                .map(|(rest, path)| (rest, Body::Request(Request::Save { path, overwrite: insists(input) })))
        },
    },
    CommandSpec {
        name: ":export",
        arguments: "FILE",
        summary: "write the last result as .tex or .html",
        details: "Either is a whole document, in the paper's colours. An earlier export is replaced; any other file only by `:export!`.",
        example: ":trace not true\n:export trace.html",
        parse: |input, _| {
            path(input).map(|(rest, path)| {
                (rest, Body::Request(Request::Export { path, overwrite: insists(input) }))
            })
        },
    },
    CommandSpec {
        name: ":reset",
        arguments: "",
        summary: "forget all definitions and settings",
        details: "The prelude is loaded again, unless uval was started without it.",
        example: ":reset",
        parse: |input, _| Ok((input, Body::Reset)),
    },
    CommandSpec {
        name: ":tour",
        arguments: "",
        summary: "a guided ten minutes, from the leak to the proof",
        details: "Enter runs the next entry of the tour, and you can type your own in between. The tour has its own session, so yours is as it was afterwards.",
        example: ":tour",
        parse: |input, _| Ok((input, Body::Request(Request::Tour))),
    },
    CommandSpec {
        name: ":help",
        arguments: "[TOPIC]",
        summary: "this list, or more on a command or topic",
        details: "A topic is a command's name, or one of `terms`, `entries`, `paper`, `settings` and `lemmas`.",
        example: ":help back",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Help(words))),
    },
    CommandSpec {
        name: ":quit",
        arguments: "",
        summary: "leave, as Ctrl-D does",
        details: "In a script, the entries after it are not run.",
        example: ":quit",
        parse: |input, _| Ok((input, Body::Request(Request::Quit))),
    },
];

impl CommandSpec {
    pub fn usage(&self) -> String {
        format!("{} {}", self.name, self.arguments).trim_end().to_owned()
    }
}

pub fn command(input: Input) -> Parsed<Body> {
    let name = match input.text() {
        ":q" | ":exit" => ":quit",
        ":h" | ":?" => ":help",
        ":t" => ":type",
        ":save!" => ":save",
        ":export!" => ":export",
        name => name,
    };
    let Some(spec) = COMMANDS.iter().find(|spec| spec.name == name) else {
        let unknown = Diagnostic::new(format!("there is no command {}", input.describe()), &input.span());
        return Err(input.fail(unknown.suggesting(
            name,
            COMMANDS.iter().map(|spec| spec.name),
            "`:help` lists the commands",
        )));
    };
    let usage =
        Symbol::new(&format!("write `{}`; `:help {}` has an example", spec.usage(), &name[1..])).as_str();
    let needs_arguments = !spec.arguments.is_empty() && !spec.arguments.starts_with('[');
    let rest = input.advance();
    if needs_arguments
        && (rest.optional() == T::End || spec.arguments == "FILE" && rest.token().indent.is_some())
    {
        return Err(input.refuse(format!("`{name}` needs more"), usage));
    }
    (spec.parse)(rest, usage)
}
