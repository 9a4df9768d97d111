//! A program that draws a value which is not a widget is told by the compiler what to write.

use std::fs;
use std::path::Path;
use std::process::Command;

use tests::repository::root;

const VALUES: [&str; 9] = [
    "String::new()",
    "&String::new()",
    "heapless::String::<8>::new()",
    "&heapless::String::<8>::new()",
    "7",
    "7u8",
    "2.5f32",
    "'x'",
    "us2066::Slot::MIN",
];

/// Checks a crate that draws each of the [`VALUES`] inside `wrapper`, and returns its errors.
fn errors(wrapper: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hints");
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = \"hints\"\nedition = \"2024\"\n\
         [dependencies]\nheapless = \"0.8\"\nus2066 = {{ path = {:?} }}\n",
        root().join("us2066")
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let draws = VALUES.map(|value| format!("_ = frame.draw(0, .., {wrapper}({value}));\n"));
    let code = format!(
        "#![allow(unused_parens)]\npub fn f(frame: &mut us2066::Frame<us2066::Nhd0216Mw>) {{\n{}}}",
        draws.concat()
    );
    fs::write(folder.join("src/lib.rs"), code).unwrap();
    let output = Command::new(env!("CARGO"))
        .args("check --quiet --offline --color never --target-dir target".split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    let errors: Vec<_> = printed.split("error[").skip(1).map(String::from).collect();
    assert_eq!(output.status.success(), errors.is_empty(), "{printed}");
    errors
}

#[test]
fn the_error_names_text_new_and_that_advice_works() {
    let refused = errors("");
    assert_eq!(refused.len(), VALUES.len(), "{refused:#?}");
    for error in refused {
        assert!(error.contains("`Text::new(value)`"), "{error}");
    }
    assert_eq!(errors("us2066::widget::Text::new"), [""; 0]);
}
