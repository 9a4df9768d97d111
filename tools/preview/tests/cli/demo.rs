//! What happens with no input.

use super::*;

fn holds(sheet: &RgbImage, glass: &RgbImage) -> bool {
    let (columns, rows) = (
        sheet.width() - glass.width(),
        sheet.height() - glass.height(),
    );
    let mut corners = (0..rows).flat_map(|top| (0..columns).map(move |left| (left, top)));
    corners.any(|(left, top)| {
        let mut pixels = glass.enumerate_pixels();
        pixels.all(|(x, y, pixel)| sheet[(left + x, top + y)] == *pixel)
    })
}

#[test]
fn no_argument_draws_on_every_module_and_says_where() {
    let folder = Folder::new();
    let report = folder.succeed("").replace('\\', "/");
    let sheet = folder.open("target/preview/demo.png");
    for module in module_names() {
        let path = format!("target/preview/{module}.png");
        assert!(report.contains(&format!("wrote {path}\n")), "{report}");
        let glass = folder.open(&path);
        assert!(glass.contains(&255), "{module} is dark");
        assert!(holds(&sheet, &glass), "the sheet lacks {module}");
    }
}

#[test]
fn the_demo_can_be_rotated_on_every_graphic_module() {
    let folder = Folder::new();
    for (module, width, height) in graphic_modules() {
        let glass = folder.glass(&format!("--module {module} --rotate 90 --mode banded"));
        assert_eq!(glass.dimensions(), (width, height));
        assert!(glass.iter().any(|level| *level > 0), "{module} is dark");
    }
}

#[test]
fn help_lists_the_modules_and_the_limit() {
    let help = Folder::new().succeed("--help");
    for wanted in module_names().chain(["66 million pixels"]) {
        assert!(help.contains(wanted), "{help}");
    }
}

#[test]
fn a_scale_that_is_too_large_for_the_sheet_is_named() {
    let folder = Folder::new();
    folder.fail("--scale 23", "--scale 23 is too large");
    folder.fail("--scale 32 --out a.png", "--scale 32 is too large");
}
