//! How often `:equiv` says `unknown` on random pairs that differ in one place: `cargo bench --bench near_pairs`.
//!
//! It drives the program through `--json`, so `UVAL=path` measures another build on the same pairs.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

const PAIRS: u64 = 200;

#[derive(Clone, PartialEq)]
enum Type {
    Unit,
    Bool,
    /// With `*`, `+` or `->`.
    Binary(&'static str, Box<Type>, Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Unit => f.write_str("Unit"),
            Type::Bool => f.write_str("Bool"),
            Type::Binary(connective, a, b) => write!(f, "({a} {connective} {b})"),
        }
    }
}

/// Data has order 0, and a function one more than its argument.
fn of_order(order: u32, rng: &mut Rng) -> Type {
    let binary = |connective, a, b| Type::Binary(connective, Box::new(a), Box::new(b));
    match (order, rng.u32(..10)) {
        (0, 0..3) => Type::Unit,
        (0, 3..9) => Type::Bool,
        (0, _) => binary(if rng.bool() { "*" } else { "+" }, of_order(0, rng), of_order(0, rng)),
        (_, 0) => binary(if rng.bool() { "*" } else { "+" }, of_order(order, rng), of_order(0, rng)),
        (_, choice) => binary(
            "->",
            of_order(order - 1, rng),
            of_order(if choice < 4 { rng.u32(..order) } else { 0 }, rng),
        ),
    }
}

/// Each subterm has its own seed, so that one can be drawn again without moving the others.
#[derive(Default)]
struct Writer {
    scope: Vec<Type>,
    subterms: u64,
    redrawn: Option<u64>,
}

impl Writer {
    fn term(&mut self, ty: &Type, depth: u32, seed: u64) -> String {
        self.subterms += 1;
        let rng = &mut Rng::with_seed(if self.redrawn == Some(self.subterms) { !seed } else { seed });
        let variables: Vec<usize> = (0..self.scope.len()).filter(|it| self.scope[*it] == *ty).collect();
        let is_function = matches!(ty, Type::Binary("->", ..));
        match (rng.u32(..100), ty) {
            (choice, _) if !variables.is_empty() && (choice < 15 || depth == 0 && choice < 75) => {
                format!("x{}", variables[rng.usize(..variables.len())])
            }
            (15..17, _) => format!("omega[{ty}]"),
            (17..27, _) if is_function && depth > 0 => {
                format!("(fix {})", self.lambda(ty, ty, depth - 1, rng))
            }
            (choice, _)
                if depth > 0 && !self.scope.is_empty() && choice >= if is_function { 85 } else { 30 } =>
            {
                let used = rng.usize(..self.scope.len());
                self.using(format!("x{used}"), &self.scope[used].clone(), ty, depth - 1, rng)
            }
            (_, Type::Unit) => "unit".to_owned(),
            (_, Type::Bool) => rng.bool().to_string(),
            (_, Type::Binary("*", a, b)) => {
                format!("<{}, {}>", self.term(a, depth, rng.u64(..)), self.term(b, depth, rng.u64(..)))
            }
            (choice, Type::Binary("+", a, b)) => {
                let (tag, content) = if choice % 2 == 0 { ("inl", a) } else { ("inr", b) };
                format!("({tag} {} : {ty})", self.term(content, depth, rng.u64(..)))
            }
            (_, Type::Binary(_, a, b)) => self.lambda(a, b, depth, rng),
        }
    }

    /// A term of type `ty` that begins by using `subject`.
    fn using(&mut self, subject: String, used: &Type, ty: &Type, depth: u32, rng: &mut Rng) -> String {
        let x = self.scope.len();
        let (part, part_type) = match used {
            Type::Unit => return format!("({subject}; {})", self.term(ty, depth, rng.u64(..))),
            Type::Bool => {
                let [a, b] = [(); 2].map(|()| self.term(ty, depth, rng.u64(..)));
                return format!("(if {subject} then {a} else {b})");
            }
            Type::Binary("+", a, b) => {
                let [a, b] = [a, b].map(|bound| self.under(bound, ty, depth, rng));
                return format!("(case {subject} of inl x{x} => {a} | inr x{x} => {b})");
            }
            Type::Binary("*", a, _) if rng.bool() => (format!("{subject}.1"), a),
            Type::Binary("*", _, b) => (format!("{subject}.2"), b),
            Type::Binary(_, a, b) => (format!("({subject} {})", self.term(a, depth, rng.u64(..))), b),
        };
        match rng.u32(..3) {
            1.. if **part_type == *ty => part,
            1.. => self.using(part, part_type, ty, depth, rng),
            0 => format!("(let x{x} = {part} in {})", self.under(part_type, ty, depth, rng)),
        }
    }

    fn lambda(&mut self, argument: &Type, result: &Type, depth: u32, rng: &mut Rng) -> String {
        format!("(\\x{}: {argument}. {})", self.scope.len(), self.under(argument, result, depth, rng))
    }

    fn under(&mut self, bound: &Type, ty: &Type, depth: u32, rng: &mut Rng) -> String {
        self.scope.push(bound.clone());
        let body = self.term(ty, depth, rng.u64(..));
        self.scope.pop();
        body
    }
}

fn near_pair(order: u32, rng: &mut Rng) -> String {
    loop {
        let (ty, seed, mut writer) = (of_order(order, rng), rng.u64(..), Writer::default());
        let first = writer.term(&ty, 4, seed);
        let redrawn = Some(rng.u64(1..=writer.subterms));
        let second = Writer { redrawn, ..Writer::default() }.term(&ty, 4, seed);
        if first != second && (10..80).contains(&writer.subterms) {
            return format!(":equiv {first}, {second}\n");
        }
    }
}

fn main() {
    let uval = std::env::var("UVAL").unwrap_or(env!("CARGO_BIN_EXE_uval").to_owned());
    println!(
        "| Order | Pairs | Source: equivalent, different, unknown | Erased: the same three |\n|---|---|---|---|"
    );
    for order in 3..=5 {
        let mut rng = Rng::with_seed(order.into());
        let script: String = (0..PAIRS).map(|_| near_pair(order, &mut rng)).collect();
        let child = Command::new(&uval).arg("--json").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.expect("uval is built");
        let mut input = child.stdin.take().expect("a pipe");
        std::thread::spawn(move || input.write_all(script.as_bytes()));
        let output = child.wait_with_output().expect("uval ends");
        assert!(output.status.success(), "a pair was refused");
        let mut counts: BTreeMap<(&str, String), u64> = BTreeMap::new();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let reply: serde_json::Value = serde_json::from_str(line).expect("a JSON reply");
            for side in ["source", "erased"] {
                *counts
                    .entry((side, reply[side]["verdict"].as_str().expect("a verdict").to_owned()))
                    .or_default() += 1;
            }
        }
        let [source, erased] = ["source", "erased"].map(|side| {
            let count = |verdict: &str| counts.get(&(side, verdict.to_owned())).copied().unwrap_or(0);
            ["equivalent", "different", "unknown"]
                .map(|it| format!("{:.1}%", count(it) as f64 * 100.0 / PAIRS as f64))
                .join(", ")
        });
        println!("| {order} | {PAIRS} | {source} | {erased} |");
    }
}
