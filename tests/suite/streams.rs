//! Piped input, answered before the pipe closes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::folder::Folder;
use serde_json::Value;

struct Pipe(Child, Receiver<Value>);

impl Pipe {
    fn open(arguments: &[&str]) -> Pipe {
        let mut command = Command::new(env!("CARGO_BIN_EXE_uval"));
        command.arg("--json").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let (mut child, (sender, replies)) = (command.stderr(Stdio::null()).spawn().unwrap(), channel());
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        std::thread::spawn(move || {
            lines.try_for_each(|line| sender.send(serde_json::from_str(&line.unwrap()).unwrap()))
        });
        Pipe(child, replies)
    }

    fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.0.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
        self
    }

    fn reply(&self) -> Value {
        self.1.recv_timeout(Duration::from_secs(60)).expect("a reply while the pipe is open")
    }

    /// The exit status, and the replies that were still to come.
    fn close(mut self) -> (i32, Vec<Value>) {
        (self.0.wait().unwrap().code().unwrap(), self.1.iter().collect())
    }
}

#[test]
fn a_stream_answers_each_complete_entry_at_once() {
    let mut pipe = Pipe::open(&["--stream"]);
    assert_eq!(pipe.send("def a = true\n").reply()["defined"]["type"], "Bool");
    assert_eq!(pipe.send("-- A comment.\n<a,\n").send("unit>\r").reply()["type"], "Bool * Unit");
    assert_eq!(pipe.send("\nnonsense\r\n").reply()["error"]["line"], 5);
    assert_eq!(pipe.send("(true\n\n").reply()["error"]["line"], 6);
    assert_eq!(pipe.send(b"\xce").send(b"\xbbx: Unit. x\n").reply()["type"], "Unit -> Unit");
    // Lines that arrive together are read as if they had come one by one.
    assert_eq!(pipe.send("not\n  true\n").reply()["type"], "Bool -> Bool");
    assert_eq!(pipe.reply()["type"], "Bool");
    assert_eq!(pipe.close(), (1, vec![]));
}

#[test]
fn without_the_flag_an_entry_is_answered_when_the_next_begins() {
    let mut pipe = Pipe::open(&[]);
    assert_eq!(pipe.send("unit\nnot\n").reply()["type"], "Unit");
    assert_eq!(pipe.send("\n  true\nlet x = unit\n").reply()["type"], "Bool");
    assert_eq!(pipe.send("in <x, x>\nnonsense\n").reply()["type"], "Unit * Unit");
    let (status, rest) = pipe.close();
    assert_eq!((status, rest.len(), &rest[0]["error"]["line"]), (1, 1, &7.into()));
}

#[test]
fn quit_and_a_nul_byte_end_the_program_with_the_pipe_open() {
    for (last, status) in [(":quit\n", 0), ("\0\n", 2)] {
        let mut pipe = Pipe::open(&["--stream"]);
        assert_eq!(pipe.send("unit\n").reply()["type"], "Unit");
        let _open = pipe.send(last).0.stdin.take();
        assert_eq!(pipe.close().0, status);
    }
}

#[test]
fn however_a_script_is_cut_it_means_what_it_does_whole() {
    let script = "\u{feff}def a =\r\n  not\n\n  -- why\n  true\r(a\ndef b = @ x\n  y\n:target\nλx. x\n  I\n:source\nif a\nthen a\nelse b\n<a,";
    let whole = Folder::with(&[]).uval(&["--json", "-e", script], "");
    assert_eq!((whole.status, whole.err.as_str()), (1, ""));
    let whole: Vec<Value> = whole.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(whole.len() > 5);
    let wide: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, size) in [(script.as_bytes(), 1), (script.as_bytes(), 7), (&wide, 5)] {
        let mut pipe = Pipe::open(&[]);
        for piece in bytes.chunks(size) {
            pipe.send(piece);
            std::thread::sleep(Duration::from_millis(5));
        }
        assert_eq!(pipe.close(), (1, whole.clone()));
    }
}

#[test]
fn a_long_entry_is_not_parsed_again_at_every_line() {
    let entry = format!("(\n{}true)\n", "-- A comment.\n".repeat(200_000));
    let mut pipe = Pipe::open(&["--stream"]);
    assert_eq!(pipe.send(entry).reply()["type"], "Bool");
    assert_eq!(pipe.close(), (0, vec![]));
}
