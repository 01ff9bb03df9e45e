//! The table of commands. Parsing, `:help`, completion and suggestions all read it.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::arguments::{back, clause, count, insists, level, listed, listed_clauses, path, under, words};
use super::relating::{relate, worlds};
use crate::paper::calculus::{Lang, interned};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::input::{Input, Parsed, next_is, number, precision};
use crate::syntax::grammar::surface::{Back, Body, Motion, ReplayExpr, Request};
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::TokenKind as T;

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
        details: "Each language has its own names. To use a λτ term t in λu, write `compile(t)` or `erase(t)`.",
        example: ":target compile(not) unit",
        parse: |input, _| Ok((input, Body::Switch(Lang::Target))),
    },
    CommandSpec {
        name: ":type",
        arguments: "t [depth N]",
        summary: "show a type, or its derivation to a depth",
        details: "With `depth N`, shows N layers of the typing derivation, with each judgement's premises indented below it. For a context (a term with a hole, `[]`), shows the type of the hole too.",
        example: ":type \\b: Bool. <b, not b> depth 5",
        parse: |input, usage| {
            (term, clause("depth", usage)).map(|(term, depth)| Body::Type { term, depth }).parse(input)
        },
    },
    CommandSpec {
        name: ":compile",
        arguments: "t",
        summary: "show the two parts of compile(t) separately",
        details: "`compile(t)` is `protect[τ] (erase(t))`. The erasure is t without its types. The wrapper, `protect[τ]`, checks at run time that t is used as its type τ allows. For a component, this shows the modular compiler's result.",
        example: ":compile \\x: Unit. x",
        parse: |input, _| term.map(Body::Compile).parse(input),
    },
    CommandSpec {
        name: ":expand",
        arguments: "t [depth N]",
        summary: "replace names by their definitions, N deep",
        details: "Without `depth`, only the names in t itself are replaced. Names such as `upgrade[9,1]` are far too large to write out in full, so a result above 2,000 nodes is refused, and its size is given. `:expand :back C, t at n` shows the back-translation of C: each piece beside the λτ that it becomes, and then the whole typed context.",
        example: ":expand inject[Bool -> Unit, 2] depth 2\n:expand :back [] true, not at 2",
        parse: |input, usage| match input.text() {
            ":back" => back(input.advance(), usage).map(|(rest, back)| (rest, Body::ExpandBack(back))),
            _ => (term, clause("depth", usage))
                .map(|(term, depth)| Body::Expand { term, depth: depth.unwrap_or(1) })
                .parse(input),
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
        details: "C is a λu context (a term with a hole, `[]`), and t a λτ term or component. The back-translation is a λτ context that imitates C, but keeps values only to depth n, its level. Without `at`, n is the least level at which it ends. If it diverges, you are told why: which value was lost and how, or which part of C is to blame. A `?` in its result is a value that was lost but never needed. Recursion in C costs about a level each round, since `fix` passes a function to itself. `at exact` uses recursive types, and loses nothing.",
        example: ":back [] unit, \\x: Unit. x at 1",
        parse: |input, usage| back(input, usage).map(|(rest, back)| (rest, Body::Back(back))),
    },
    CommandSpec {
        name: ":levels",
        arguments: "C, t",
        summary: "run the back-translation at each level",
        details: "A level says how deep a value the back-translation of C can hold. There is a row for each level, from 0 to past the least that works; equal rows are merged. A row marked `~` would cost too much to run, so it is predicted from one run of `C[compile(t)]`.",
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
        summary: "draw UVal[n], or show u's value at each level",
        details: "`UVal[n]` is the λτ type that holds λu values to depth n. With a λu term u, shows how much of its value fits at each level up to n. A part that does not fit becomes `unk`, which is shown as `?`.",
        example: ":uval 4, <true, inl <unit, false>>",
        parse: |input, usage| {
            (precision(usage), opt(preceded(next_is(T::Comma), term)))
                .map(|(n, u)| Body::UVal(n, u))
                .parse(input)
        },
    },
    CommandSpec {
        name: ":trace",
        arguments: "t [from k]",
        summary: "show each reduction",
        details: "The redex, the part that is reduced next, is underlined. `from k` starts at step k. After `:set helpers calls`, each call of one of the paper's helper functions, such as `upgrade` and `protect`, takes one line. After `:set helpers fold`, a whole stretch of them does. `:trace :back C, t at n` shows the two runs of a `:back` side by side.",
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
        summary: "reduce t by hand, one step at a time",
        details: "In a terminal, Enter alone then means `:next`. You can type other entries between steps without losing your place. `:step :back C, t at n` steps a λu run and its back-translation together. It stops at each step that both take, at each value that crosses between context and program, and at each value that is lost.",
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
        details: "Goes forward in the run that `:step` began.",
        example: ":step not true\n:next 2",
        parse: |input, usage| count(input, usage).map(|(rest, n)| (rest, Body::Move(Motion::Next(n)))),
    },
    CommandSpec {
        name: ":prev",
        arguments: "[N]",
        summary: "go back one step, or N",
        details: "Goes back in the run that `:step` began.",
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
        details: "Takes steps until the next one is outside the paper's helper functions. Those are `upgrade`, `downgrade`, `case_…`, `inject`, `extract`, `protect` and `confine`.",
        example: ":target :step compile(not) true\n:over",
        parse: |input, _| Ok((input, Body::Move(Motion::Over))),
    },
    CommandSpec {
        name: ":finish",
        arguments: "",
        summary: "step to the end",
        details: "Stops at a value, at `wrong`, when the run is seen to loop (it comes back to the same redex), or after as many steps as `:set fuel` allows.",
        example: ":step not (not true)\n:finish",
        parse: |input, _| Ok((input, Body::Move(Motion::Finish))),
    },
    CommandSpec {
        name: ":equiv",
        arguments: "a, b [under C]",
        summary: "decide or refute contextual equivalence",
        details: "Two terms are equivalent if no context makes one end and not the other. λτ terms are compared three times: as they are, erased, and compiled. λu terms are compared once. Two components with the same imports can be compared too. `different` comes with a context that tells the terms apart, and `equivalent` with the kind of proof. After `unknown`, `:set search N` allows a longer search. `under C` tries only the context C, and shows both runs.",
        example: ":equiv \\x: Unit. x, \\x: Unit. unit\n:target :equiv \\x. x, \\x. unit under [] true; unit",
        parse: |input, usage| {
            (listed(usage), term, under).map(|(a, b, under)| Body::Equiv { a, b, under }).parse(input)
        },
    },
    CommandSpec {
        name: ":replay",
        arguments: "C, a, b [at n]",
        summary: "run each line of a proof from the paper",
        details: "Follows the proof of theorem 6.2: if `C[compile(a)]` ends and a is equivalent to b, then `C[compile(b)]` ends. If the λu context C tells a and b apart, it shows which implication breaks. `at n` or `at exact` puts your level in place of the proof's: at too low a one, the first implication breaks and the third does not. a and b may be components with the same imports; C must then provide those, as `link([], evil)` does. `:replay C, link(a, b)` follows figure 18 instead: compiling a and b separately is as good as compiling their link.",
        example: ":replay [] unit, \\x: Unit. x, \\x: Unit. unit\n:replay [] true, not, not at 1\n:replay [].1 true, link(not, dup)",
        parse: |input, usage| {
            (listed(usage), term, opt(preceded(next_is(T::Comma), term)), level(usage))
                .map(|(context, first, second, level)| {
                    Body::Replay(ReplayExpr { context, first, second, level })
                })
                .parse(input)
        },
    },
    CommandSpec {
        name: ":relate",
        arguments: "t, u : T at k",
        summary: "test the logical relations ≲ and ≳",
        details: "Asks whether the λu term u behaves as the λτ term t does, at type T. k is the world: the number of steps for which they are watched. ≲ says that u ends if t does, and ≳ the reverse. Under the verdicts is the path to what decided them, and `depth N` after the world opens the other cases of the first N clauses on it. T may contain `EmulDV[n, precise]` and `EmulDV[n, imprecise]`, which relate a `UVal[n]` to the λu value that it stands for. Two values are judged by the value relation, anything else by the term relation. For open terms, list the variables first, before `|-`. For two contexts, write T as `S -> R`, where S is the type of the hole and R that of the filled context. Variables that a term in the hole may use go before S.",
        example: ":relate \\b: Bool. b, \\b. true : Bool -> Bool at 5\n:relate not, compile(not) : Bool -> Bool at 10 depth 2\n:relate x: Bool |- not x, erase(not) x : Bool at 5\n:relate [] true, [] false : (Bool -> Bool) -> Bool at 5\n:relate \\x: Bool. [], \\x. [] : x: Bool, Unit -> Bool -> Unit at 5",
        parse: relate,
    },
    CommandSpec {
        name: ":worlds",
        arguments: "t, u : T [at k]",
        summary: "show ≲ and ≳ in every world",
        details: "Asks what `:relate` asks, in every world, and merges the worlds that have the same verdicts. A world is a number of steps for which the terms are watched, so a larger world sees more. For each direction it gives the least world that fails, and what that world is spent on; or else how far it looked. It takes all that `:relate` takes. With `at k` it looks at the worlds up to k, however long that takes.",
        example: ":worlds not, \\b. b : Bool -> Bool\n:worlds some_pair, <true, unit> : EmulDV[43, precise]\n:worlds x: Bool |- not x, erase(not) x : Bool at 10",
        parse: worlds,
    },
    CommandSpec {
        name: ":check",
        arguments: "[LEMMA] [seed N] [count N]",
        summary: "test the paper's statements on generated terms",
        details: "A lemma is a name from `:help lemmas`, or the number of a statement in the paper, such as `5.12`. Without one, all are tested. `count` is the number of random cases, and `seed` chooses them. A counterexample is made smaller, and then shown as entries that you can paste in. To see one, first try `:set broken no-wrappers`.",
        example: ":check precise seed 7 count 50",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Check(words))),
    },
    CommandSpec {
        name: ":expect",
        arguments: "WORD ENTRY",
        summary: "run an entry, and say whether it came out as WORD",
        details: "A term or a `:back` takes `value`, `wrong` or `diverges`. `:equiv` takes `equivalent` or `different`, in the language of its terms. `:relate` takes `holds`, for both directions, or `fails`. `:check` and `:audit` take `refuted`, for any part, or `unrefuted`. `unknown` and `out-of-fuel` meet nothing. An expectation that is not met makes the exit status 1, and fails a transcript.",
        example: ":expect diverges :back [] true, not at 1",
        // The reader takes it as a prefix, so here it is a second one.
        parse: |input, usage| Err(input.previous().refuse("an entry takes one `:expect`", usage)),
    },
    CommandSpec {
        name: ":audit",
        arguments: "[seed N] [count N]",
        summary: "find what a changed compiler breaks",
        details: "Asks whether the compiler is still fully abstract: do equivalent terms stay equivalent (preservation), and different terms different (reflection)? Then it asks whether the paper's proof still shows it: does a well-typed context see what it saw in λτ (correctness), do `inject` and `extract` mirror the wrappers (proof), does a back-translation end only if the target does (conservative), and does it end at a level above the target's steps (precise)? A witness is shown as entries to paste back. After the small cases come `count` larger ones, which the seed picks. `:help clauses` says how to change the compiler.",
        example: ":target def confine[Unit] = \\y. y\n:audit",
        parse: |input, _| words(input).map(|(rest, words)| (rest, Body::Audit(words))),
    },
    CommandSpec {
        name: ":clauses",
        arguments: "[paper [head]]",
        summary: "list your clauses, or the paper's",
        details: "`def confine[A * B] = t` replaces one clause of the paper. The heads are `protect` and `confine` (figure 10), the five `case_…` tools (11), `upgrade` and `downgrade` (14), `emulate` (15), and `inject` and `extract` (16). `:clauses` lists your changes beside the paper's. `:clauses paper` prints every clause as an entry to copy and edit, and `:clauses paper emulate` those of one head. A clause that is written as the paper has it is no change.",
        example: ":target def confine[A * B] = \\y. <confine[A] y.1, y.2>\n:clauses",
        parse: listed_clauses,
    },
    CommandSpec {
        name: ":restore",
        arguments: "",
        summary: "go back to the paper's clauses",
        details: "This also undoes `:set broken`. Your other definitions stay.",
        example: ":target def confine[Bool] = \\y. y\n:restore",
        parse: |input, _| Ok((input, Body::Restore)),
    },
    CommandSpec {
        name: ":env",
        arguments: "[prelude | NAME]",
        summary: "list your definitions, or the prelude's",
        details: "The prelude is the built-in definitions. With a name, shows what it stands for in each language.",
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
        details: "When one file loads another, a relative path starts from the first file's folder. A file may not load itself, even indirectly.",
        example: ":save lesson.uval\n:load lesson.uval",
        parse: |input, _| path(input).map(|(rest, path)| (rest, Body::Request(Request::Load(path)))),
    },
    CommandSpec {
        name: ":reload",
        arguments: "",
        summary: "repeat the last :load",
        details: "A file on the command line counts as loaded. What the file no longer defines stays defined, until `:reset`. `:r` is short for this, and `:l` for `:load`.",
        example: ":save draft.uval\n:load draft.uval\n:reload",
        parse: |input, _| Ok((input, Body::Request(Request::Reload))),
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
        summary: "write the last result as .tex, .html, .svg or .tikz",
        details: "A .tex or .html file is a whole document in the paper's notation, and LaTeX can also input the .tex file into an article or a Beamer frame. A .svg or .tikz file is the picture of a `:back`, `:levels`, `:worlds`, `:replay`, `:uval n, u` or `:type t depth N`, and the .tikz one fits a slide. `:export` overwrites an earlier export; to overwrite any other file, use `:export!`.",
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
        summary: "take a ten-minute guided tour of the paper",
        details: "Enter runs the next entry of the tour, and you can type your own in between. The tour has its own session, so your definitions and settings are not touched.",
        example: ":tour",
        parse: |input, _| Ok((input, Body::Request(Request::Tour))),
    },
    CommandSpec {
        name: ":help",
        arguments: "[TOPIC]",
        summary: "list the commands, or explain a command or topic",
        details: "A topic is a command, a construction such as `upgrade`, a word such as `world`, or the number of one of the paper's statements, such as `5.12`. The topics `commands`, `terms`, `entries`, `paper`, `settings`, `lemmas` and `words` are lists.",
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

    /// Whether its arguments, if it has any, are mere words.
    pub fn takes_words(&self) -> bool {
        self.arguments.starts_with('[') || self.arguments == "FILE"
    }

    /// The usage and an example, for arguments that no repair mends.
    pub fn advice(&self) -> String {
        let example =
            self.example.lines().find(|line| line.starts_with(self.name)).filter(|it| *it != self.usage());
        format!(
            "the form is `{}`{}",
            self.usage(),
            example.map_or(String::new(), |it| format!(", as in `{it}`"))
        )
    }
}

/// The command with this name, or for which it is short.
pub fn command_named(word: &str) -> Option<&'static CommandSpec> {
    let name = match word {
        ":q" | ":exit" => ":quit",
        ":h" | ":?" => ":help",
        ":t" => ":type",
        ":l" => ":load",
        ":r" => ":reload",
        ":save!" => ":save",
        ":export!" => ":export",
        name => name,
    };
    COMMANDS.iter().find(|spec| spec.name == name)
}

pub fn command(input: Input) -> Parsed<Body> {
    let Some(spec) = command_named(input.text()) else {
        let unknown = Diagnostic::new(format!("there is no command {}", input.describe()), &input.span());
        return Err(input.fail(unknown.suggesting(
            input.text(),
            COMMANDS.iter().map(|spec| spec.name),
            "`:help` lists the commands",
        )));
    };
    let (name, usage) = (spec.name, interned(&spec.advice()));
    let needs_arguments = !spec.arguments.is_empty() && !spec.arguments.starts_with('[');
    let rest = input.advance();
    if needs_arguments
        && (rest.optional() == T::End || spec.arguments == "FILE" && rest.token().indent.is_some())
    {
        return Err(input.refuse(format!("`{name}` needs more"), usage.as_str()));
    }
    (spec.parse)(rest, usage)
}
