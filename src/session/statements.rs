//! The paper's numbered statements: what `:help` says of each, and what `:check` runs for it.

use self::StatementKind::{Definition, Example, Lemma, Theorem};
use self::Testing::{By, Nearest};

pub struct Statement {
    pub kind: StatementKind,
    pub number: &'static str,
    pub title: &'static str,
    pub explanation: &'static str,
    pub testing: Testing,
    /// Entries, one a line, that work in a fresh session.
    pub example: &'static str,
}

#[derive(Clone, Copy)]
pub enum StatementKind {
    Lemma,
    Theorem,
    Definition,
    Example,
}

pub enum Testing {
    /// The names of the checks that test it, or the steps of its proof.
    By(&'static [&'static str]),
    /// No check does. These are the numbers of the nearest statements that have one.
    Nearest(&'static str),
}

impl StatementKind {
    pub const ALL: [StatementKind; 4] = [Lemma, Theorem, Definition, Example];

    pub fn name(self) -> &'static str {
        ["lemma", "theorem", "definition", "example"][self as usize]
    }
}

impl Statement {
    /// As in `lemma 5.12`.
    pub fn name(&self) -> String {
        format!("{} {}", self.kind.name(), self.number)
    }

    pub fn checks(&self) -> &'static [&'static str] {
        if let By(names) = self.testing { names } else { &[] }
    }
}

/// In the paper's order. Each section numbers all four kinds with one counter.
pub static STATEMENTS: &[Statement] = &[
    Statement {
        kind: Lemma,
        number: "3.1",
        title: "adequacy",
        explanation: "Related terms end together, in the direction of the relation. If t ≲ u in world n, and the λτ term t ends within n steps, then the λu term u ends. If t ≳ u, and u ends within n steps, then t ends. This is how the proofs get from a relation to a fact about runs.",
        testing: By(&["adequacy"]),
        example: ":relate not true, false : Bool at 5\n:relate omega[Bool], false : Bool at 5",
    },
    Statement {
        kind: Example,
        number: "4.1",
        title: "erasure is correct, but not secure",
        explanation: "`\\x: Unit. x` and `\\x: Unit. unit` are equivalent in λτ, where x can only be `unit`. Their erasures are not: a λu context can pass `true`, and gets `true` from one and `unit` from the other. So a compiler that only erases does not preserve equivalence.",
        testing: Nearest("4.2"),
        example: ":target erase(id) true\n:target erase(const_unit) true",
    },
    Statement {
        kind: Lemma,
        number: "4.2",
        title: "erasing a term keeps its meaning",
        explanation: "A well-typed term is related to its erasure at its type, by both ≲ and ≳, in every world. So the two behave alike as long as they are used as that type allows. Of any other use the lemma says nothing.",
        testing: By(&["erase"]),
        example: ":relate not, erase(not) : Bool -> Bool at 5",
    },
    Statement {
        kind: Lemma,
        number: "4.3",
        title: "erasing a context keeps its meaning",
        explanation: "A well-typed context is related to its erasure: put related terms in the two holes, and the results are related. The proof of theorem 6.1 uses this to turn a λτ context into a λu context.",
        testing: By(&["erase"]),
        example: ":relate not [], erase(not []) : Bool -> Bool at 5",
    },
    Statement {
        kind: Example,
        number: "4.4",
        title: "the wrappers make a term secure",
        explanation: "`protect[Unit -> Unit] f` behaves as `\\x. f (x; unit)`, which goes wrong on any argument but `unit`. So the context of example 4.1 goes wrong with both terms, and no longer tells them apart.",
        testing: Nearest("4.5"),
        example: ":target compile(id) true\n:target compile(const_unit) true",
    },
    Statement {
        kind: Lemma,
        number: "4.5",
        title: "the wrappers keep a term's meaning",
        explanation: "If t is related to u at type A, then it is related to `protect[A] u` and to `confine[A] u` too, in the same direction and world. So the wrappers change nothing for code that keeps to the type.",
        testing: By(&["wrappers"]),
        example: ":relate not, confine[Bool -> Bool] erase(not) : Bool -> Bool at 5",
    },
    Statement {
        kind: Definition,
        number: "4.6",
        title: "the compiler",
        explanation: "A term t of type A compiles to `protect[A] erase(t)`. The erasure drops the types, and the wrapper checks at run time that the term is used as an A. The paper writes `⟦t⟧`, and here you can also write `compile(t)`.",
        testing: Nearest("4.7"),
        example: ":compile id",
    },
    Statement {
        kind: Lemma,
        number: "4.7",
        title: "compiling a term keeps its meaning",
        explanation: "A well-typed term is related to its compilation at its type, by both ≲ and ≳, in every world. This is lemma 4.2, for the erasure, and then lemma 4.5, for the wrapper.",
        testing: By(&["compile"]),
        example: ":relate not, compile(not) : Bool -> Bool at 5",
    },
    Statement {
        kind: Example,
        number: "5.1",
        title: "the need for EmulDV",
        explanation: "`in_Bool[1] true` stands for λu's `true`. But `UVal[2]` is a sum, and at a sum it is related only to a λu value with the same `inl`s and `inr`s. So the paper adds the pseudo-type `EmulDV[n, p]`, which relates a `UVal[n]` to the value that it stands for.",
        testing: Nearest("5.7"),
        example: ":relate in_Bool[1] true, true : UVal[2] at 5\n:relate in_Bool[1] true, true : EmulDV[2, precise] at 5",
    },
    Statement {
        kind: Example,
        number: "5.2",
        title: "approximate values",
        explanation: "A `UVal[n]` may know only a part of a value. The prelude's `partly_known` says that it is a pair with an `inl` on the left, and has `unk` for the rest. It can stand for `<inl <unit, true>, \\x. x>`, among many others.",
        testing: Nearest("5.7"),
        example: "partly_known",
    },
    Statement {
        kind: Example,
        number: "5.3",
        title: "related, if imprecise",
        explanation: "The prelude's `some_pair` is a pair of two `unk`s. With `imprecise`, an `unk` stands for any value. So `some_pair` is related to every λu pair, in every world.",
        testing: Nearest("5.7"),
        example: ":relate some_pair, <true, I> : EmulDV[43, imprecise] at 9",
    },
    Statement {
        kind: Example,
        number: "5.4",
        title: "related, if precise",
        explanation: "The prelude's `some_pair` is a pair of two `unk`s. With `precise`, an `unk` is related to nothing. So `some_pair` is related to a λu pair only in world 0, where no step is left to look at its parts.",
        testing: Nearest("5.7"),
        example: ":relate some_pair, <true, I> : EmulDV[43, precise] at 0\n:relate some_pair, <true, I> : EmulDV[43, precise] at 1",
    },
    Statement {
        kind: Example,
        number: "5.5",
        title: "the need to downgrade",
        explanation: "An emulation of `\\x. <x, x>` must put x inside a pair, where there is room for one level less than x has. So x is downgraded, and loses its deepest layer. That is safe, since a context must spend a step to take x out of the pair again.",
        testing: Nearest("5.6"),
        example: ":expand emulate[3](\\x. <x, x>)",
    },
    Statement {
        kind: Lemma,
        number: "5.6",
        title: "upgrade and downgrade keep terms related",
        explanation: "If t stands for the λu term u at level m+d, then `downgrade[m,d] t` does at level m. If t does at level m, then `upgrade[m,d] t` does at level m+d. To stand for u at level m is to be related to it at `EmulDV[m, p]`. That holds if p is `precise` and the level m is above the world, or else for ≲ if p is `imprecise`.",
        testing: By(&["upgrade", "downgrade"]),
        example: "def cut = downgrade[1,1] (in_Bool[1] true)\n:relate cut, true : EmulDV[1, precise] at 0",
    },
    Statement {
        kind: Lemma,
        number: "5.7",
        title: "a term is related to its emulation",
        explanation: "For any λu term u, `emulate[m](u)` is related to u at `EmulDV[m, p]`. That holds if p is `precise` and the level m is above the world, or else for ≲ if p is `imprecise`. So the emulation ends if u ends in fewer than m steps, and at any level it ends only if u does.",
        testing: By(&["emulate"]),
        example: ":relate emulate[3](I true), I true : EmulDV[3, precise] at 2\n:relate emulate[1](I true), I true : EmulDV[1, precise] at 2",
    },
    Statement {
        kind: Lemma,
        number: "5.8",
        title: "a context is related to its emulation",
        explanation: "This is lemma 5.7 for a λu context C. Put terms that are related at `EmulDV[m, p]` into `emulate[m](C)` and into C, and the results are related there too. That holds if p is `precise` and the level m is above the world, or else for ≲ if p is `imprecise`.",
        testing: By(&["emulate"]),
        example: "def t = emulate[3](<[], unit>.1)[in_Bool[2] true]\n:relate t, <true, unit>.1 : EmulDV[3, precise] at 2",
    },
    Statement {
        kind: Lemma,
        number: "5.9",
        title: "inject is protect, and extract is confine",
        explanation: "If t is related to u at type A, then `inject[A,m] t` is related to `protect[A] u` at `EmulDV[m, p]`. If they are related at `EmulDV[m, p]`, then `extract[A,m] t` is related to `confine[A] u` at A. That holds if p is `precise` and the level m is at least the world, or else for ≲ if p is `imprecise`. So λτ can imitate the wrappers.",
        testing: By(&["inject", "extract"]),
        example: "def t = inject[Bool, 2] true\n:relate t, protect[Bool] true : EmulDV[2, precise] at 2",
    },
    Statement {
        kind: Example,
        number: "5.10",
        title: "inject acts as protect",
        explanation: "This is lemma 5.9 for the identity on `Unit`. Injected, it takes the `Unit` tag off its argument and puts it back. Protected, it checks that its argument is `unit`. On any other argument the first diverges and the second goes wrong, so neither ends.",
        testing: Nearest("5.9"),
        example: "case_fun[2] (inject[Unit -> Unit, 3] id) (in_Bool[1] true)\n:target compile(id) true",
    },
    Statement {
        kind: Definition,
        number: "5.11",
        title: "the approximate back-translation",
        explanation: "The back-translation of a λu context C, for a term of type A and at level n, is `emulate[n](C)[inject[A,n] []]`. It is a λτ context, which injects the term into `UVal[n]` and then imitates C. The paper prints `emulate[n+1]` here, which is ill-typed; its figure 17 has n.",
        testing: Nearest("5.12"),
        example: "backtranslate[Unit -> Unit, 2]([] unit)[id]",
    },
    Statement {
        kind: Lemma,
        number: "5.12",
        title: "the back-translation is correct",
        explanation: "If t is related to u at type A, then `backtranslate[A,m](C)[t]` is related to `C[protect[A] u]` at `EmulDV[m, p]`. That holds if p is `precise` and the level m is above the world, or else for ≲ if p is `imprecise`. So the back-translation ends if the λu run ends in fewer than m steps, and at any level it ends only if the λu run does. As printed, the lemma lets m equal the world, but lemma 5.8, on which it rests, does not.",
        testing: By(&["backtranslate"]),
        example: ":levels [] true, not",
    },
    Statement {
        kind: Theorem,
        number: "6.1",
        title: "the compiler reflects equivalence",
        explanation: "If the compilations of two λτ terms are equivalent, so are the terms. For if a λτ context told the terms apart, its erasure would tell their compilations apart, by lemmas 4.3 and 4.7. The paper calls this correctness.",
        testing: By(&["reflection"]),
        example: ":equiv not, \\b: Bool. b",
    },
    Statement {
        kind: Theorem,
        number: "6.2",
        title: "the compiler preserves equivalence",
        explanation: "If two λτ terms a and b are equivalent, so are their compilations. The paper calls this security. Suppose that `C[compile(a)]` ends, and back-translate C at a level above its steps. That ends on a, by ≳ and `precise`. So it ends on b, which is equivalent. So `C[compile(b)]` ends, by ≲ and `imprecise`. The first and the last step are lemma 5.12.",
        testing: By(&["conservative", "precise"]),
        example: ":replay [] unit, id, const_unit",
    },
    Statement {
        kind: Theorem,
        number: "6.3",
        title: "full abstraction",
        explanation: "Two closed λτ terms of one type are equivalent exactly when their compilations are. This is the paper's main result. Theorem 6.2 gives it from λτ to λu, and theorem 6.1 the other way.",
        testing: Nearest("6.1 6.2"),
        example: ":equiv not, \\b: Bool. xor true b",
    },
    Statement {
        kind: Definition,
        number: "7.1",
        title: "linking",
        explanation: "Two components are functions that may each call the other. Their link is the pair of both, with each one's import filled in by the other. It is built with `fix`, in the same way in both languages. The paper writes a + b for `link(a, b)`.",
        testing: Nearest("7.9"),
        example: "component ask (f: Bool -> Bool) = \\b: Bool. f b\nlink(ask, not).1 true",
    },
    Statement {
        kind: Definition,
        number: "7.2",
        title: "the modular compiler",
        explanation: "A component is compiled as any term is, by erasing it and wrapping it in `protect`. But its import is also wrapped in `confine`, since in λu it may be linked with anything, even an attacker.",
        testing: Nearest("7.4"),
        example: "component ask (f: Bool -> Bool) = \\b: Bool. f b\n:compile ask",
    },
    Statement {
        kind: Lemma,
        number: "7.3",
        title: "an extra confine does no harm",
        explanation: "A term with a free variable x of type A is still related to its erasure when `confine[A] x` is put for x there. So the check that the modular compiler makes on an import changes nothing for an import that keeps to its type.",
        testing: By(&["extra-confine"]),
        example: ":relate x: Bool |- x, (\\x. x) (confine[Bool] x) : Bool at 5",
    },
    Statement {
        kind: Theorem,
        number: "7.4",
        title: "the modular compiler is correct",
        explanation: "A component is related to its compilation, by both ≲ and ≳, in every world, as long as their imports are related. This is lemma 4.7 for components.",
        testing: By(&["compile-component"]),
        example: ":check 7.4 count 50",
    },
    Statement {
        kind: Theorem,
        number: "7.5",
        title: "the modular compiler reflects equivalence",
        explanation: "If the compilations of two components with the same import are equivalent, so are the components. This is theorem 6.1 for components, and it rests on theorem 7.4.",
        testing: Nearest("6.1 7.4"),
        example: "component ask (f: Bool -> Bool) = \\b: Bool. f b\ncomponent deny (f: Bool -> Bool) = \\b: Bool. not (f b)\n:equiv ask, deny",
    },
    Statement {
        kind: Theorem,
        number: "7.6",
        title: "the modular compiler preserves equivalence",
        explanation: "If two components with the same import are equivalent, so are their compilations. This is theorem 6.2 for components. Here the λu context also provides the import, so it may link them with an attacker.",
        testing: By(&["linked-conservative", "linked-precise"]),
        example: "component ask (f: Bool -> Bool) = \\b: Bool. f b\ncomponent again (f: Bool -> Bool) = \\b: Bool. let _ = f b in f b\n:replay link([], \\b. true).1 true, ask, again",
    },
    Statement {
        kind: Theorem,
        number: "7.7",
        title: "full abstraction for components",
        explanation: "Two components with the same import are equivalent exactly when their compilations are. Theorem 7.6 gives it from λτ to λu, and theorem 7.5 the other way.",
        testing: Nearest("7.4 7.6"),
        example: "component ask (f: Bool -> Bool) = \\b: Bool. f b\ncomponent again (f: Bool -> Bool) = \\b: Bool. let _ = f b in f b\n:equiv ask, again",
    },
    Statement {
        kind: Theorem,
        number: "7.8",
        title: "the compiler is modular",
        explanation: "To link two components and then compile the link is equivalent, in λu, to compiling each and then linking them. The proof back-translates the context, as that of theorem 6.2 does, with the same link on both sides. Figure 18.",
        testing: By(&["modularity"]),
        example: ":replay [].1 true, link(not, dup)",
    },
    Statement {
        kind: Lemma,
        number: "7.9",
        title: "the two linkers agree",
        explanation: "The λτ link of two components is related to the λu link of their compilations, by both ≲ and ≳, in every world. This is the last step in the proof of theorem 7.8.",
        testing: By(&["linking"]),
        example: ":check 7.9 count 50",
    },
];
