//! The structure of exports, and that a user's text stays text in them. `.ci/latex` compiles them.

use crate::folder::Folder;

/// What `:export` writes after `script`.
fn export(script: &str, ending: &str) -> String {
    let folder = Folder::with(&[]);
    let ran = folder.uval(&[], &format!("{script}\n:export out.{ending}"));
    assert_eq!(ran.err, "", "{script}");
    std::fs::read_to_string(folder.path(&format!("out.{ending}"))).unwrap()
}

/// The text of HTML or SVG, after checking that each tag in it is closed in order.
fn text_of(markup: &str) -> String {
    let (mut open, mut text) = (Vec::new(), String::new());
    for piece in markup.split('<').skip(1) {
        let (tag, after) = piece.split_once('>').unwrap();
        let name = tag.split(' ').next().unwrap();
        match name.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name)),
            None if tag.ends_with('/') || name.starts_with('!') || name == "meta" => {}
            None => open.push(name),
        }
        if !matches!(open.last(), Some(&("desc" | "style"))) {
            text += after;
        }
    }
    assert_eq!(open, [""; 0]);
    text
}

fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part} is not in {text}"));
}

fn size(svg: &str) -> Vec<u32> {
    let view = svg.split_once("viewBox=\"0 0 ").unwrap().1.split('"').next().unwrap();
    view.split(' ').map(|number| number.parse().unwrap()).collect()
}

/// The two parts of the script that `.ci/latex` typesets.
fn results_and_pictures() -> (&'static str, &'static str) {
    let script = include_str!("../../.ci/exports.uval");
    script.split_at(script.find("-- Pictures").unwrap())
}

/// The width, the height and the size of the text, in points.
fn size_on_a_slide(tikz: &str) -> [f32; 3] {
    let number = |after: &str, until: &str| -> f32 {
        tikz.split_once(after).unwrap().1.split_once(until).unwrap().0.parse().unwrap()
    };
    let (width, units) = (number(r"\linewidth<", "pt"), number("rectangle +(", ","));
    let height = number(&format!("rectangle +({units:.1},"), ")");
    [width, height * width / units, 10.0 * width / units / number("[x=", "pt")]
}

const LOSS: &str = r":back [] (\x. x) true, twice at 2";
const DERIVATION: &str = r":type \b: Bool. <b, not b> depth 4";

#[test]
fn names_take_subscripts_as_in_the_paper() {
    let entry = "<downgrade[0,1], in_prod[2] <unk[2], unk[2]>, \\x1: UVal[3]. x1>";
    let subscripts = [
        r"\mathrm{downgrade}_{0{;}1}",
        r"\mathtt{in}_{{\times}{;}2}",
        r"\mathbf{x}_{1}",
        r"\mathrm{UVal}_{3}",
    ];
    assert_has(&export(&format!(":trace {entry}"), "tex"), &subscripts);
    assert_has(
        &export(LOSS, "html"),
        &["downgrade<sub>0;1</sub>", "<blockquote>", "<mark class=\"mistake\">true</mark>"],
    );
    assert_has(&export(":replay [] unit, \\x: Unit. x, const_unit", "tex"), &[r"\langle\!\langle", r"[\!["]);
}

#[test]
fn every_greek_letter_is_typeset() {
    let letters = ('Α'..='Ω').chain('α'..='ω').chain('ά'..='ΰ').chain('ϊ'..='ώ').chain('ᾀ'..='ᾯ');
    let name: String = letters.filter(|c| c.is_alphabetic()).collect();
    let latex = export(&format!("\\{name}: Bool. {name}"), "tex");
    assert!(latex.is_ascii() && !latex.contains("U+"), "{latex}");
    assert_has(&export(r"\Αβ: Bool. Αβ", "tex"), &[r"\mathbf{{\mathnormal{A}}{\beta}}"]);
    assert_has(&export(r"\字: Bool. 字", "tex"), &["[U+5B57]"]);
}

#[test]
fn reductions_tables_and_derivations_keep_their_structure() {
    let count = |entry, ending, part| export(entry, ending).matches(part).count();
    assert_eq!(count(":trace not true", "tex", r"\hookrightarrow"), 2);
    assert_eq!(count(":trace not true", "html", "<td>↪</td>"), 2);
    assert_eq!(count(DERIVATION, "tex", r"\hline"), 6);
    assert_eq!(count(DERIVATION, "html", "<small>"), 6);
    assert_eq!(count(r":type \f: Bool -> Bool. f true depth 3", "html", "<var>Γ</var>"), 4);
    assert_eq!(count(":uval 1", "html", "<li>"), 6);
    assert_has(&export(":levels [] true, dup", "tex"), &[r"\begin{tabular}[b]{@{}llll@{}}"]);
    assert_has(&export(":levels [] true, dup", "html"), &["<thead>", "<td>inject reached level 0</td>"]);
}

#[test]
fn each_kind_of_result_is_well_formed_and_fit_for_a_frame() {
    let folder = Folder::with(&[]);
    let (mut script, mut results) = (String::new(), 0);
    for line in results_and_pictures().0.lines().filter(|line| !line.starts_with("--")) {
        script += &format!("{line}\n");
        if !line.starts_with(":set") && !line.starts_with(":target def") {
            script += &format!(":export {results}.tex\n:export {results}.html\n");
            results += 1;
        }
    }
    assert_eq!(folder.uval(&[], &script).err, "");
    let read = |name: String| std::fs::read_to_string(folder.path(&name)).unwrap();
    for number in 0..results {
        assert!(!text_of(&read(format!("{number}.html"))).contains("^^"));
        let latex = read(format!("{number}.tex")).replace(r"\{", "").replace(r"\}", "").replace(r"\#", "");
        assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{latex}");
        assert_eq!(latex.matches(r"\end{document}").count(), 1);
        assert!(latex.is_ascii() && !latex.contains('#') && !latex.contains("^^"), "{latex}");
    }
}

#[test]
fn markup_in_a_comment_stays_text() {
    let entry = ":back ([] -- <b>&\\input{x}\u{1b}\u{ffff}\n  true), not at 1 -- <i>";
    let entry = [entry, ":back [] true, not at 1 -- <b>&\\input{x}\u{1b}\u{ffff}"];
    for (entry, ending) in
        entry.into_iter().flat_map(|entry| ["tex", "html", "svg", "tikz"].map(|it| (entry, it)))
    {
        let file = export(entry, ending);
        assert!(!file.contains(['\u{1b}', '\u{ffff}']), "{file}");
        assert!(!file.contains(if ending.starts_with('t') { r"\input{" } else { "<b>" }), "{file}");
    }
    assert_has(&export(entry[1], "svg"), &["&lt;b&gt;&amp;"]);
    assert_has(&export(entry[0], "html"), &["&lt;b&gt;&amp;"]);
    assert_has(&export(entry[0], "tex"), &[r"\symbol{92}input\symbol{123}x\symbol{125}"]);
}

#[test]
fn each_picture_says_in_words_what_its_colours_show() {
    let pictures: [(&str, &[&str]); 8] = [
        (":worlds not, \\b. b : Bool -> Bool", &["holds", "fails", "3+", "from world 2", "to see: 1"]),
        (LOSS, &["How level 2 loses a value", "level 0", "unk", "lost", "its argument"]),
        (":uval 1, <true, inl unit>", &["below the horizon of level 1", "unk", "inl"]),
        (":back <[] true, inl unit>, not at 2", &["keeps of the result", "horizon of level 2", "unk"]),
        (":back [] true, dup at exact", &["no horizon"]),
        (":levels [] true, dup", &["diverges", "⟨true, true⟩", "exact", "steps"]),
        (":replay if [] true then unit else wrong, \\b: Bool. b, not", &["breaks at implication 2", "⟦not⟧"]),
        (DERIVATION, &["b: Bool ⊢ not b : Bool", "app"]),
    ];
    for (entry, words) in pictures {
        let svg = export(entry, "svg");
        assert_has(&text_of(&svg), words);
        assert_has(&svg, &["role=\"img\"", "<title>", "<desc>", "currentColor"]);
        assert!(!svg.contains(" id=") && size(&svg)[0] <= 540, "{svg}");
    }
}

#[test]
fn a_huge_result_has_a_small_picture() {
    let doubled = (0..40).fold("def v = true".to_owned(), |script, _| script + "\ndef v = <v, v>");
    let (name, deep) = ("x".repeat(5000), "inl ".repeat(3000));
    let entries = [
        format!(":target\n{doubled}\n:uval 30, v"),
        format!(":uval 2000, {deep} unit"),
        format!(":uval 0, {deep} unit"),
        format!(":levels {deep} [], true"),
        format!(":set rows 5000\n:type {} true{} depth 1000", "not (".repeat(300), ")".repeat(300)),
        format!(":back [] (\\{name}. {name}) true, twice at 2"),
        format!(":replay [] (\\{name}. {name}), twice, twice"),
    ];
    for entry in entries {
        let svg = export(&entry, "svg");
        assert!(svg.len() < 150_000 && size(&svg)[0] <= 700 && size(&svg)[1] <= 4000, "{:?}", size(&svg));
    }
}

#[test]
fn a_result_without_a_picture_names_those_with_one() {
    let folder = Folder::with(&[]);
    let ran = folder.uval(&[], "not true\n:export out.svg");
    assert!(ran.status == 1 && ran.err.contains("`:levels`") && !folder.path("out.svg").exists(), "{ran:?}");
}

#[test]
fn the_readme_shows_the_current_picture() {
    let redraw = format!("to redraw it, enter `{LOSS}` and `:export docs/lost-value.svg`");
    assert!(export(LOSS, "svg") == include_str!("../../docs/lost-value.svg"), "{redraw}");
    assert!(include_str!("../../README.md").contains("(docs/lost-value.svg)"));
}

#[test]
fn a_result_keeps_the_prompt_and_the_settings_that_it_had() {
    let leak = r":back [] true, \x: Unit. x at 3";
    for (before, entry, after) in [
        (":set broken no-wrappers", leak, ":set broken none"),
        ("", ":back [] unit, id at 3", ":set broken no-wrappers"),
        (r"def confine[Unit] = \y. y", leak, ":restore"),
        (r"def confine[Unit] = \y. y", ":clauses", r"def confine[Unit] = \y. wrong"),
        (":set unit any", ":back [] unit, id at 3", ":set unit strict"),
        (":set fuel 5", ":levels [] true, dup", ":set fuel 500"),
        (":set fuel 1", "not (not true)", ":set fuel 500"),
        ("", ":target :trace compile(not) true", ":set rows 5\n:set nodes 10\n:set helpers fold\n:source"),
        (":set broken unchecked-bool", r":compile \b: Bool. b", ":reset"),
    ] {
        let has_picture = entry.starts_with(":back") || entry.starts_with(":levels");
        for ending in ["tex", "html"].into_iter().chain(has_picture.then_some("svg")) {
            let [at_once, later] =
                ["", after].map(|after| export(&format!("{before}\n{entry}\n{after}"), ending));
            assert_eq!(at_once, later, "{entry}, then {after}");
        }
    }
    assert_has(&export(&format!(":set broken no-wrappers\n{leak}"), "tikz"), &["[broken: no{-}wrappers]"]);
    for ending in ["html", "svg"] {
        let file = export(&format!(":set broken no-wrappers\n{leak}\n:set broken none"), ending);
        assert_has(&text_of(&file), &["[broken: no-wrappers]"]);
    }
}

#[test]
fn a_long_entry_is_exported_whole() {
    let lines: String = (1..=45).map(|n| format!("\n  let line{n} = true in")).collect();
    for ending in ["tex", "html"] {
        assert_has(&export(&format!("not ({lines}\n  line45)"), ending), &["line40", "line45)"]);
    }
}

#[test]
fn distinct_names_stay_distinct() {
    let entry = |a: &str, b: &str| format!(r":type \{a}: Unit. \{b}: Bool. {a} depth 3");
    let primed = export(&entry("x1'", "x₁'"), "tex");
    assert_has(&primed, &[r"\mathbf{x1'}", r"\mathbf{x{{}_{1}}'}", r"x${}_{1}$'"]);
    // Only where no name has a subscript of its own is `x1` given one.
    for (ending, lowered) in [("tex", r"\mathbf{x}_{1}"), ("html", "<sub>"), ("svg", " dy=")] {
        assert!(export(&entry("x1", "y"), ending).contains(lowered), "{ending}");
        assert!(!export(&entry("x1", "x₁"), ending).contains(lowered), "{ending}");
    }
    assert_has(
        &export(&entry("erdős", "żaba"), "tex"),
        &[r"erd\textnormal{\H{o}}s", r"\textnormal{\.{z}}aba"],
    );
}

#[test]
fn each_picture_fits_a_slide_and_can_be_read() {
    for entry in results_and_pictures().1.lines().filter(|it| it.starts_with(':') && *it != ":restore") {
        let tikz = export(entry, "tikz");
        let [width, height, font] = size_on_a_slide(&tikz);
        assert!(width < 307.0 && height < 206.0 && font > 6.9, "{entry}: {width} by {height} at {font}");
        assert!(
            tikz.is_ascii() && !tikz.contains('#') && !tikz.replace("U+5B57", "").contains("U+"),
            "{tikz}"
        );
    }
}

#[test]
fn a_slide_leaves_out_only_what_does_not_fit() {
    assert!(!export(DERIVATION, "tikz").contains(r"\vdots"));
    let long = format!(":set rows 100\n:type {} true{} depth 30", "not (".repeat(15), ")".repeat(15));
    assert_has(&export(&long, "tikz"), &[r"\vdots"]);
    assert_eq!(export(&long, "svg").matches(">app<").count(), 15);
}

#[test]
fn a_later_picture_replaces_an_earlier_one() {
    let folder = Folder::with(&[("mine.tikz", b"my drawing")]);
    let ran =
        folder.uval(&[], &format!("{LOSS}\n:export a.tikz\n{DERIVATION}\n:export a.tikz\n:export mine.tikz"));
    assert!(ran.err.contains("mine.tikz already exists") && !ran.err.contains("a.tikz"), "{ran:?}");
    assert_has(&std::fs::read_to_string(folder.path("a.tikz")).unwrap(), &["A typing derivation"]);
}

#[test]
fn only_the_terminal_gives_positions_in_files() {
    let script = format!("{}{LOSS}\n", "\n".repeat(76));
    let endings = ["tex", "html", "svg", "tikz"];
    let script = endings.iter().fold(script, |script, ending| format!("{script}:export out.{ending}\n"));
    let folder = Folder::with(&[("ex.uval", script.as_bytes())]);
    assert_has(&folder.uval(&["ex.uval"], "").out, &["ex.uval:77:"]);
    for ending in endings {
        let file = std::fs::read_to_string(folder.path(&format!("out.{ending}"))).unwrap();
        assert_eq!(file, export(LOSS, ending));
    }
}

#[test]
fn quotation_marks_are_curled_in_prose_alone() {
    let entry = format!("{LOSS} -- \"typed\"");
    for ending in ["tex", "tikz"] {
        assert_has(&export(&entry, ending), &[r"\textnormal{``}unknown\textnormal{''}"]);
    }
    for ending in ["html", "svg"] {
        let file = export(&entry, ending);
        assert!(
            file.contains("“unknown”") && !file.contains("“typed") && !file.contains(";unknown"),
            "{file}"
        );
    }
    assert_has(&export(&entry, "tex"), &[r"\symbol{34}typed\symbol{34}"]);
}
