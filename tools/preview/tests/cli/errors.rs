//! Each mistake gets one line that names it, and leaves every file as it was.

use super::*;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.save("a.png", &pattern("", 96, 64));
    folder.write("old.png", "an earlier result");
    folder.write("a.txt", "C af\n");
    folder.write("empty", "");
    fs::create_dir(folder.path("sub")).unwrap();
    folder
}

#[test]
fn a_bad_value_or_input_is_named() {
    let folder = folder();
    for (args, cause) in [
        ("--module ssd1306", "choose one of nhd-0.95-9664g"),
        ("--image a.png --rotate 45", "0, 90, 180, 270"),
        (
            "--image a.png --mode fast",
            "direct, buffered, diffed, banded",
        ),
        ("--image a.png --scale 0", "1..=32"),
        ("--text a --rom d", "a, b, c"),
        ("--image a.png --background fff", "six hex digits"),
        ("--image a.png --background +12345", "six hex digits"),
        ("--image a.png --fit zoom", "contain, cover, fill, none"),
        ("--colour", "--colour"),
        ("--image", "--image"),
        (
            "--image a.png --image gone.png --out old.png",
            "cannot read the image gone.png",
        ),
        ("--image sub", "cannot read the image sub"),
        ("--image empty", "the file is empty"),
        ("--image a.txt", "not a PNG, JPEG or BMP"),
        (
            "--module so1602a --replay gone.txt",
            "cannot read the trace gone.txt",
        ),
        ("--module so1602a --replay a.png", "line 1"),
    ] {
        folder.fail(args, cause);
    }
}

#[test]
fn flags_that_make_no_sense_together_are_refused() {
    let folder = folder();
    for (args, cause) in [
        ("--module mi28864ao --mode direct", "use --mode banded"),
        ("--image a.png --text a", "cannot be used with"),
        ("--module so1602a --image a.png", "use --text"),
        ("--module so1602a --rotate 90", "use --rotate 0 or 180"),
        ("--module so1602a --mode banded", "no banded mode"),
        ("--module adafruit-684 --text a", "need a character module"),
        ("--module adafruit-684 --rom b", "need a character module"),
        (
            "--module adafruit-684 --replay a.txt --rotate 90",
            "cannot be used with",
        ),
        (
            "--module adafruit-684 --replay a.txt --trace b.txt",
            "cannot be used with",
        ),
        ("--replay a.txt", "--replay needs --module"),
        ("--trace b.txt", "--trace needs --module"),
        ("--format rgb332", "--format needs --module"),
        ("--text a --format rgb332", "has no pixels"),
        (
            "--module adafruit-684 --fit cover",
            "--fit needs an --image",
        ),
        ("--image a.png --own-size --fit none", "cannot be used with"),
        (
            "--image a.png --own-size --rotate 90",
            "larger than the screen's 64x96",
        ),
        (
            "--image a.png --format rgb666",
            "it has rgb565, rgb332, rgb565-wide",
        ),
        ("--module mi28864ao --format rgb565", "it has gray4"),
        ("--image a.png --dither --mode palette", "another --mode"),
        (
            "--image a.png --raw a.raw --mode palette",
            "not the palette's picture",
        ),
        ("--mirror", "--mirror needs --module"),
        ("--text a --raw a.raw", "--raw needs an --image"),
        ("--image a.png --raw a.raw --scale 2", "add --out"),
        ("--image a.png --out b.jpg", "writes a PNG"),
    ] {
        folder.fail(args, cause);
    }
}

#[test]
fn no_output_is_written_if_one_cannot_be() {
    let folder = folder();
    for (bad, cause) in [
        ("gone/b", "its folder does not exist"),
        ("sub", "cannot write sub"),
        ("new/", "cannot write new/"),
        ("a.txt/b", "cannot write a.txt/b"),
        ("sub/../a.png", "also an input"),
        ("./old.png", "two outputs"),
    ] {
        for flags in [
            ["out", "trace", "raw"],
            ["trace", "raw", "out"],
            ["raw", "out", "trace"],
        ] {
            let [first, second, third] = flags;
            let args = format!("--image a.png --{first} old.png --{second} b --{third} {bad}");
            folder.fail(&args, cause);
        }
    }
}
