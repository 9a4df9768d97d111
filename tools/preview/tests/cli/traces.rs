//! `--trace` and `--replay`.

use super::*;

/// Switches an Adafruit 684 on, blackens it, and writes a red and a blue pixel at (4, 9).
const TWO_PIXELS: &str = "# two pixels\nR 0\nW 3000\nR 1\nW 3000\nC a0 72 ad 8e\n\
    C 25 00 00 5f 3f\nW 2000000\nC af 15 04 05 75 09 09\nD f8 00 00 1f\n";

#[test]
fn a_trace_replays_to_the_same_glass_on_every_module() {
    let folder = Folder::new();
    for module in module_names() {
        let drawn = folder.glass(&format!("--module {module} --rotate 180 --trace a.txt"));
        let header = format!("# oled trace, version 1: {module}\n");
        assert!(folder.read("a.txt").starts_with(header.as_bytes()));
        assert!(drawn.iter().any(|level| *level > 0), "{module}");
        assert_same(
            &folder.glass(&format!("--module {module} --replay a.txt")),
            &drawn,
            module,
        );
    }
}

#[test]
fn a_replay_prints_the_rows() {
    let folder = Folder::new();
    folder.succeed("--text 21°C --trace a.txt");
    let report = folder.succeed("--module nhd-0216mw --replay a.txt");
    assert!(report.contains("|21°C            |"), "{report}");
}

#[test]
fn a_trace_reads_the_same_however_it_was_saved() {
    let folder = Folder::new();
    let mut expected = RgbImage::new(96, 64);
    expected[(4, 9)] = Rgb([255, 0, 0]);
    expected[(5, 9)] = Rgb([0, 0, 255]);
    let marked = format!("\u{FEFF}{TWO_PIXELS}");
    let files = [
        ("clean", TWO_PIXELS.into()),
        ("CRLF", TWO_PIXELS.replace('\n', "\r\n").into_bytes()),
        (
            "blank lines",
            TWO_PIXELS.replace('\n', "\n \n").into_bytes(),
        ),
        ("tabs", TWO_PIXELS.replace(' ', "\t").into_bytes()),
        ("capitals", TWO_PIXELS.to_uppercase().into_bytes()),
        (
            "UTF-16",
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        ("BOM", marked.into_bytes()),
    ];
    for (case, file) in files {
        folder.write("a.txt", file);
        assert_same(
            &folder.glass("--module adafruit-684 --replay a.txt"),
            &expected,
            case,
        );
    }
}

#[test]
fn broken_rules_are_warnings_with_their_lines() {
    let folder = Folder::new();
    folder.write(
        "a.txt",
        format!("{TWO_PIXELS}\nC b2\nC 87 06\nC b3 f0 a8 07\n"),
    );
    let output = folder.run("--module adafruit-684 --replay a.txt --out glass.png");
    assert!(output.status.success());
    let stderr = String::from_utf8(output.stderr).unwrap();
    let warnings: Vec<_> = stderr.lines().collect();
    assert_eq!(warnings.len(), 2, "{stderr}");
    assert!(
        warnings[0].starts_with("warning: line 12: unknown opcode"),
        "{stderr}"
    );
    assert!(
        warnings[1].starts_with("warning: line 14: value out of range"),
        "{stderr}"
    );
    assert_eq!(folder.open("glass.png").dimensions(), (96, 64));
}

#[test]
fn a_file_that_is_no_trace_is_an_error() {
    let folder = Folder::new();
    for (text, cause) in [
        ("C ae\nD f8 0\n", "a.txt: line 2"),
        ("# only this\n", "no R, W, C or D"),
    ] {
        folder.write("a.txt", text);
        folder.fail("--module adafruit-684 --replay a.txt", cause);
    }
}

/// The trace never ends, so the error can only come from a program that plays it as it reads.
#[cfg(unix)]
#[test]
fn a_trace_is_played_while_it_is_read() {
    use std::io::Write;
    use std::process::Stdio;

    let folder = Folder::new();
    let mut command = folder.command("--module adafruit-684 --replay /dev/stdin");
    let command = command.stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut preview = command.spawn().unwrap();
    let (mut pipe, lines) = (preview.stdin.take().unwrap(), "C e3\n".repeat(50_000));
    pipe.write_all(format!("{lines}C zz\n").as_bytes()).unwrap();
    let has_stopped = (0..100).any(|_| pipe.write_all(lines.as_bytes()).is_err());
    drop(pipe);
    let error = String::from_utf8(preview.wait_with_output().unwrap().stderr).unwrap();
    assert!(has_stopped && error.contains("line 50001: "), "{error}");
}

#[test]
fn a_command_may_span_lines_and_is_reported_only_if_it_never_ends() {
    let folder = Folder::new();
    folder.write(
        "a.txt",
        format!("{TWO_PIXELS}C 15\nC 00\nC 5f\nC a0\nW 5\n"),
    );
    let warnings = folder.warnings("--module adafruit-684 --replay a.txt");
    assert_eq!(warnings.lines().count(), 1, "{warnings}");
    assert!(
        warnings.starts_with("warning: line 14: incomplete command"),
        "{warnings}"
    );
}
