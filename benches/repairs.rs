//! How often the entry offered for a slip is the original: `cargo bench --bench repairs`.
//!
//! `-- misses` lists the others.

#[path = "../tests/suite/slips.rs"]
mod slips;

use std::collections::BTreeMap;
use std::time::Instant;

use slips::Slipped;

const SEEDS: u64 = 3;

fn main() {
    let all: Vec<Slipped> = (1..=SEEDS).flat_map(slips::refused_slips).collect();
    let mut kinds: BTreeMap<&str, Vec<&Slipped>> = BTreeMap::new();
    all.iter().for_each(|it| kinds.entry(it.kind).or_default().push(it));
    println!("| Slip | Refused | An entry is offered | It is the original |\n|---|---|---|---|");
    for (kind, slips) in kinds.into_iter().chain([("all", all.iter().collect())]) {
        let share =
            |test: fn(&Slipped) -> bool| 100 * slips.iter().filter(|it| test(it)).count() / slips.len();
        println!(
            "| {kind} | {} | {}% | {}% |",
            slips.len(),
            share(|it| it.offered.is_some()),
            share(Slipped::is_restored)
        );
    }
    let refusal = |it: &Slipped| {
        let mut session = slips::after(&it.before);
        let start = Instant::now();
        session.run(&it.slipped);
        start.elapsed()
    };
    let mut times: Vec<_> = all.iter().map(refusal).collect();
    times.sort();
    println!(
        "\nA refusal takes {:.1?} at the median, and {:.1?} at most.",
        times[times.len() / 2],
        times[times.len() - 1]
    );
    if std::env::args().any(|it| it == "misses") {
        for it in all.iter().filter(|it| !it.is_restored()) {
            println!("{}\n  {}\n  {}", it.original, it.slipped, it.offered.as_deref().unwrap_or("-"));
        }
    }
}
