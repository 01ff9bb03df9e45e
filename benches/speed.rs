//! Every figure in `docs/performance.md`: `cargo bench`, or `cargo bench --bench speed literal` for one table.
//!
//! It times the `uval` program as a user would run it, and prints Markdown tables. Each time is
//! the least of several runs, and peers take turns, so that a busy machine harms all alike.

use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

const ROUNDS: usize = 9;
const UVAL: &str = env!("CARGO_BIN_EXE_uval");

/// A tail loop that allocates and, as a 40-bit counter, does not repeat itself for a long time.
fn looping(steps: u64) -> String {
    let increment = "fix \\inc n. if n.1 then <false, inc n.2> else <true, n.2>";
    format!(
        ":set fuel {steps}\n:target let inc = {increment} in fix (\\loop n. loop (inc n)) <{}unit>",
        "false, ".repeat(40)
    )
}

fn main() {
    let parts: [(&str, fn()); 7] = [
        ("workloads", workloads),
        ("literal", literal),
        ("counting", counting),
        ("sizes", sizes),
        ("scaling", scaling),
        ("analysis", analysis),
        ("others", others),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    parts
        .iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name))
        .for_each(|(_, part)| part());
}

fn workload(name: &str) -> String {
    format!("{}/benches/workloads/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The seconds that a program takes, and its output; `None` if it is not installed.
fn timed(program: &str, arguments: &[&str], input: &str, log: &str) -> Option<(f64, Output)> {
    let start = Instant::now();
    let mut command = Command::new(program);
    command
        .args(arguments)
        .env("RUST_LOG", log)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().ok()?;
    child.stdin.take()?.write_all(input.as_bytes()).ok()?;
    let output = child.wait_with_output().ok()?;
    assert!(output.status.success(), "{program} {arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    Some((start.elapsed().as_secs_f64(), output))
}

fn least(times: impl IntoIterator<Item = f64>) -> f64 {
    times.into_iter().fold(f64::NAN, f64::min)
}

fn seconds(script: &str) -> f64 {
    least((0..ROUNDS).map(|_| timed(UVAL, &[], script, "").expect("uval is built").0))
}

fn last_reply(output: &Output) -> serde_json::Value {
    let text = String::from_utf8_lossy(&output.stdout);
    serde_json::from_str(text.lines().last().unwrap_or_default()).expect("a JSON reply")
}

fn workloads() {
    println!(
        "| Workload | Steps | uval | Per step | Lua 5.4 | uval / Lua | Chez Scheme | uval / Chez |\n|---|---|---|---|---|---|---|---|"
    );
    let mut ratios = Vec::new();
    for name in ["church", "ackermann", "counter", "wrappers"] {
        let file = |ending| workload(&format!("{name}.{ending}"));
        let peer = |program, arguments: &[&str], input: &str| {
            let (time, output) = (name != "wrappers").then(|| timed(program, arguments, input, ""))??;
            let text = String::from_utf8_lossy(&output.stdout).into_owned();
            assert!(text.starts_with("true"), "{program} on {name}: {text}");
            Some(text.split_whitespace().nth(1).map_or(time, |own| own.parse().expect("a time")))
        };
        let (mut ours, mut lua, mut chez, mut steps) = (Vec::new(), Vec::new(), Vec::new(), 0);
        // These runs are short, and a busy moment spoils most of them. Only Lua's are long.
        for round in 0..5 * ROUNDS {
            let (time, output) = timed(UVAL, &["--json", &file("uval")], "", "").expect("uval is built");
            let reply = last_reply(&output);
            assert_eq!(reply["target"]["shape"], "true", "{name}");
            steps = reply.get("source").unwrap_or(&reply["target"])["steps"].as_u64().expect("a step count");
            ours.push(time);
            if round % ROUNDS == 0 {
                lua.extend(peer("lua5.4", &[&file("lua")], ""));
            }
            chez.extend(peer(
                "chezscheme",
                &["-q"],
                &format!("(load {:?}) (load {:?})", file("ss"), workload("timed.ss")),
            ));
        }
        let (ours, lua, chez) = (least(ours), least(lua), least(chez));
        let beside = |peer: f64| {
            if peer.is_nan() {
                " | ".to_owned()
            } else {
                format!("{:.0} ms | {:.2}", peer * 1e3, ours / peer)
            }
        };
        println!(
            "| {name} | {steps} | {:.0} ms | {:.1} ns | {} | {} |",
            ours * 1e3,
            ours * 1e9 / steps as f64,
            beside(lua),
            beside(chez)
        );
        ratios.extend(Some(ours / lua).filter(|ratio| !ratio.is_nan()));
    }
    if !ratios.is_empty() {
        println!(
            "\nGeometric mean of uval / Lua: {:.2}",
            ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
        );
    }
}

/// A λu term as Scheme's `(main)`. The library that is timed lacks the emitter, so Cargo builds one that has it.
fn scheme(term: &str) -> String {
    let arguments = ["run", "--quiet", "--example=scheme", "--no-default-features", "--features=scheme"];
    let (_, output) =
        timed(env!("CARGO"), &arguments, &format!(":target def main = {term}"), "").expect("Cargo");
    String::from_utf8(output.stdout).expect("the program is UTF-8")
}

/// Back-translations at their least level, beside the same terms as Chez Scheme's native code.
fn literal() {
    let number = |n: usize| format!("({}inl unit)", "inr ".repeat(n));
    let list = |n: usize| format!("({}inl unit{})", "inr <true, ".repeat(n), ">".repeat(n));
    let contexts = [
        ("a countdown", format!("[] (fix (\\r n. case n of inl _ => true | inr m => r m) {})", number(18))),
        (
            "a fold over a list",
            format!("let f = [] in fix (\\r l. case l of inl _ => true | inr c => f (r c.2)) {}", list(15)),
        ),
        (
            "a loop over a pair",
            format!(
                "[] (fix (\\r p. case p.1 of inl _ => p.2 | inr m => r <m, if p.2 then false else true>) <{}, true>)",
                number(16)
            ),
        ),
    ];
    println!("\n| Context | Level | Steps | uval | Chez Scheme | uval / Chez |\n|---|---|---|---|---|---|");
    for (name, context) in contexts {
        let script = format!(":set fuel 10000000000\n:back {context}, not");
        let run = || timed(UVAL, &["--json"], &script, "").expect("uval is built");
        let reply = last_reply(&run().1);
        let main = scheme(&format!("erase(backtranslate[Bool -> Bool, {}]({context})[not])", reply["level"]));
        let program = format!(
            "(optimize-level 3)\n{main}(let ([start (real-time)]) (main) (display (- (real-time) start)))"
        );
        let peer = || {
            String::from_utf8(timed("chezscheme", &["-q"], &program, "")?.1.stdout).ok()?.trim().parse().ok()
        };
        let (ours, theirs): (Vec<f64>, Vec<_>) = (0..ROUNDS).map(|_| (run().0 * 1e3, peer())).unzip();
        let (ours, theirs) = (least(ours), least(theirs.into_iter().flatten()));
        assert_eq!(reply["source"]["outcome"], "value");
        println!(
            "| {name} | {} | {} | {ours:.1} ms | {theirs:.0} ms | {:.3} |",
            reply["level"],
            reply["source"]["steps"],
            ours / theirs
        );
    }
}

/// A countdown whose steps double with each round, at its least level.
fn counting() {
    println!("\n| Rounds | Fuel | Digits in the steps | Time | Peak memory |\n|---|---|---|---|---|");
    for (rounds, fuel) in [(40, 10_u64.pow(18)), (100, 10_000_000), (1000, 10_000_000)] {
        let count = "inr ".repeat(rounds);
        let script = format!(
            ":set fuel {fuel}\n:back [] (fix (\\r n. case n of inl _ => true | inr m => r m) ({count}inl unit)), not"
        );
        let reply = last_reply(&timed(UVAL, &["--json"], &script, "").expect("uval is built").1);
        let steps =
            reply["predicted"]["steps"].as_str().map_or(reply["source"]["steps"].to_string(), String::from);
        assert!(reply["source"]["outcome"] == "value" || reply["predicted"]["steps"].is_string());
        println!(
            "| {rounds} | {fuel:e} | {} | {:.1} ms | {} |",
            steps.len(),
            seconds(&script) * 1e3,
            peak_memory(&script)
        );
    }
}

/// Work that is too long to repeat.
fn sizes() {
    println!("\n| Measure | Result |\n|---|---|");
    let growing = ":set fuel 10000000000\n:target fix (\\f x. f (inr x)) unit";
    println!("| The peak memory of a run that outgrows its limit | {} |", peak_memory(growing));
    let folder = tempfile::tempdir().expect("a temporary folder");
    let script = folder.path().join("units.uval");
    std::fs::write(&script, "unit\n".repeat((16 << 20) / 5)).expect("room for 16 MiB");
    // The replies are half a gigabyte, so they are read and dropped.
    let start = Instant::now();
    let mut child =
        Command::new(UVAL).arg("--json").arg(script).stdout(Stdio::piped()).spawn().expect("uval is built");
    let mut replies = child.stdout.take().expect("it is piped");
    std::io::copy(&mut replies, &mut std::io::sink()).expect("the replies can be read");
    assert!(child.wait().is_ok_and(|status| status.success()));
    println!("| A 16 MiB script of `unit` lines, with `--json` | {:.1} s |", start.elapsed().as_secs_f64());
    for command in [":check", ":audit"] {
        println!("| `{command}` | {:.1} s |", timed(UVAL, &[], command, "").expect("uval is built").0);
    }
}

fn scaling() {
    type Script = fn(u64) -> String;
    println!("\n| Work | Size | Time | At ten times the size | Ratio |\n|---|---|---|---|---|");
    let rows: [(&str, u64, Script); 5] = [
        ("a tail loop, in steps", 10_000_000, looping),
        ("parsing and checking one term, in `;`s", 9000, |size| {
            format!(":type {}true", "id unit; ".repeat(size as usize))
        }),
        ("compiling and running it", 9000, |size| format!("{}true", "id unit; ".repeat(size as usize))),
        ("printing a term, in pairs", 4000, |size| {
            format!(":set nodes 100000\n:target <{}unit>", "true, ".repeat(size as usize))
        }),
        ("definitions, each using the last", 10_000, |size| {
            "def not = \\b: Bool. not b\n".repeat(size as usize)
        }),
    ];
    for (work, size, script) in rows {
        let (small, large) = (seconds(&script(size)), seconds(&script(10 * size)));
        println!(
            "| {work} | {size} | {:.0} ms | {:.0} ms | {:.1} |",
            small * 1e3,
            large * 1e3,
            large / small
        );
    }
}

/// The least time of the spans called `name` in a log.
fn span_seconds(log: &str, name: &str) -> f64 {
    least(log.lines().filter(|line| line.contains(name)).filter_map(|line| {
        let time = line.split("time.busy=").nth(1)?.split(' ').next()?;
        let (number, unit) = time.split_at(time.find(|c: char| c.is_alphabetic())?);
        Some(
            number.parse::<f64>().ok()?
                * [("ns", 1e-9), ("µs", 1e-6), ("ms", 1e-3), ("s", 1.0)].iter().find(|it| it.0 == unit)?.1,
        )
    }))
}

fn analysis() {
    println!("\n| Target steps | Plain run | Least-level analysis | Ratio |\n|---|---|---|---|");
    for power in ["cadd c2 c3", "cmul c3 (cadd c2 c3)"] {
        let context = format!(
            "let f = [] in fix (\\r n. case n of inl _ => true | inr m => f (r m)) (unchurch (cmul c2 (cpow c2 ({power}))))"
        );
        let script = format!(":back {context}, not at 0\n").repeat(5 * ROUNDS);
        let (_, output) = timed(UVAL, &["--json"], &script, "uval=debug").expect("uval is built");
        let log = String::from_utf8_lossy(&output.stderr);
        let (plain, analysed) = (span_seconds(&log, "run{language=λu"), span_seconds(&log, "analyse{"));
        println!(
            "| {} | {:.3} ms | {:.3} ms | {:.1} |",
            last_reply(&output)["target"]["steps"],
            plain * 1e3,
            analysed * 1e3,
            analysed / plain
        );
    }
}

/// In MB, if GNU time is installed.
fn peak_memory(script: &str) -> String {
    let output = timed("/usr/bin/time", &["-f", "%M", UVAL], script, "").map(|(_, output)| output.stderr);
    let kilobytes = output.and_then(|text| String::from_utf8_lossy(&text).trim().parse::<f64>().ok());
    kilobytes.map_or("not measured".to_owned(), |kilobytes| format!("{:.1} MB", kilobytes / 1024.0))
}

fn others() {
    println!("\n| Measure | Result |\n|---|---|");
    println!("| Start-up with the prelude, one entry and exit | {:.1} ms |", seconds("not true") * 1e3);
    for level in [5, 1_000_000] {
        let script = format!("emulate[{level}]((\\x. x) true)");
        println!(
            "| `{script}`, as a whole process | {:.1} ms, {} |",
            seconds(&script) * 1e3,
            peak_memory(&script)
        );
    }
    println!(
        "| A tail loop of 10⁷ steps, and of 10⁹ | {}, {} |",
        peak_memory(&looping(10_000_000)),
        peak_memory(&looping(1_000_000_000))
    );
    for name in ["church", "ackermann", "counter", "wrappers"] {
        let text = std::fs::read_to_string(workload(&format!("{name}.uval"))).expect("a workload");
        let (definitions, term) = text.trim_end().rsplit_once('\n').expect("a last line");
        let stepped = match term.strip_prefix(":back ").and_then(|rest| rest.split_once(", ")) {
            Some((context, _)) => {
                format!(":source :step backtranslate[Bool -> Bool, 20]({context})[\\b: Bool. b]")
            }
            None => format!(":step {term}"),
        };
        println!(
            "| The stepper on {name} | {:.0} thousand steps a second |",
            300.0 / seconds(&format!("{definitions}\n{stepped}\n:goto 300000"))
        );
    }
    let fruitless = ":target :equiv \\a b c. mul (add a b) c, \\a b c. add (mul a c) (mul b c)";
    println!(
        "| An `:equiv` that searches for as long as it may | {:.1} s |",
        timed(UVAL, &[], fruitless, "").expect("uval is built").0
    );
}
