//! Outputs that are not plain files: standard output, descriptors, FIFOs, devices and links.

use super::*;

const FLAGS: [&str; 3] = ["--out", "--trace", "--raw"];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.save("a.png", &pattern("", 96, 64));
    folder
}

/// Returns the bytes that `flag` writes to a plain file.
fn contents(folder: &Folder, flag: &str) -> Vec<u8> {
    folder.succeed(&format!("--image a.png {flag} plain"));
    folder.read("plain")
}

/// Runs a shell script, in which `preview` shows `a.png`.
#[cfg(unix)]
fn shell(folder: &Folder, script: &str) -> Output {
    let script = format!("preview() {{ \"$0\" --image a.png \"$@\"; }}; {script}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_oled-preview")]);
    shell.current_dir(folder.path("")).output().unwrap()
}

#[test]
fn standard_output_gets_only_the_bytes_and_the_report_goes_to_standard_error() {
    let folder = folder();
    let names: &[_] = if cfg!(unix) {
        &["-", "/dev/stdout", "/dev/fd/1"]
    } else {
        &["-"]
    };
    for flag in FLAGS {
        let expected = contents(&folder, flag);
        for name in names {
            let output = folder.run(&format!("--image a.png {flag} {name}"));
            assert!(output.status.success(), "{flag} {name}");
            assert!(output.stdout == expected, "{flag} {name}");
            assert!(
                output.stderr.starts_with(b"nhd-0.95-9664g, SPI"),
                "{flag} {name}"
            );
        }
    }
    assert!(!folder.path("-").exists());
    folder.succeed("--image a.png --raw ./-");
    assert_eq!(folder.read("-").len(), 96 * 64 * 2);
}

#[test]
fn standard_output_takes_one_output_and_nothing_from_a_run_that_fails() {
    let folder = folder();
    folder.fail("--image a.png --raw - --trace -", "two outputs");
    folder.fail("--image a.png --trace - --out gone/a.png", "does not exist");
    if cfg!(unix) {
        folder.fail("--image a.png --raw - --trace /dev/stdout", "two outputs");
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_the_shell_has_opened_keeps_what_it_held() {
    let folder = folder();
    std::os::unix::fs::symlink("/dev/fd/3", folder.path("link")).unwrap();
    for flag in FLAGS {
        let expected = [b"old\n", &contents(&folder, flag)[..], b"new\n"].concat();
        for script in [
            "preview FLAG - >> log; echo new >> log",
            "preview FLAG /dev/stdout >> log; echo new >> log",
            "preview FLAG log >> log; echo new >> log",
            "preview FLAG /dev/stderr 2>> log; echo new >> log",
            "preview FLAG /dev/fd/3 3>> log; echo new >> log",
            "preview FLAG link 3>> log; echo new >> log",
            "{ echo old; preview FLAG /dev/stdout; echo new; } > log",
        ] {
            folder.write("log", "old\n");
            shell(&folder, &script.replace("FLAG", flag));
            assert!(folder.read("log") == expected, "{flag}: {script}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_that_is_an_input_or_is_closed_is_refused() {
    let folder = folder();
    folder.write("log", "old\n");
    let before = folder.contents();
    for (script, cause) in [
        ("preview --raw - >> a.png", "also an input"),
        ("preview --raw /dev/stdin < log", "only for reading"),
        ("preview --trace b --raw /dev/fd/3 3>&-", "not open"),
    ] {
        let error = String::from_utf8(shell(&folder, script).stderr).unwrap();
        assert!(error.contains(cause), "{script}: {error}");
        assert!(folder.contents() == before, "{script}");
    }
}

#[cfg(unix)]
#[test]
fn a_fifo_is_written_to_and_stays_a_fifo() {
    let folder = folder();
    let script = "mkfifo f; cat f > copy & preview --raw f || kill $!; wait; test -p f";
    assert!(shell(&folder, script).status.success());
    assert!(folder.read("copy") == contents(&folder, "--raw"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_device_is_written_to_and_its_error_leaves_the_files_alone() {
    let folder = folder();
    let output = shell(&folder, "preview --out /dev/null > /dev/null");
    assert!(output.status.success() && output.stderr.is_empty());
    folder.write("old.png", "an earlier result");
    folder.fail(
        "--image a.png --out old.png --raw /dev/full",
        "cannot write /dev/full",
    );
    assert!(
        !shell(&folder, "preview --raw - > /dev/full")
            .status
            .success()
    );
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_even_if_its_file_does_not_exist_yet() {
    let folder = folder();
    folder.write("old.png", "an earlier result");
    for (link, target) in [("1.png", "old.png"), ("2.png", "new.png")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
        folder.succeed(&format!("--image a.png --out {link}"));
        assert!(folder.path(link).is_symlink(), "{link}");
        assert_same(&folder.open(target), &folder.open("a.png"), link);
    }
}
