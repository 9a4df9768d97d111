//! Compiles each line in the table of fixes in `docs/check.md`, and checks that it gives the right
//! picture on a module that behaves as the line's answer says.

use std::collections::BTreeSet;

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oled_check::character::write;
use oled_check::graphic::{draw_directly, draw_in_frame};
use oled_check::simulated::{model, photo_of};
use oled_check::{MODULES, Module, Page, Panel};
use oled_common::bus::{I2c, I2cAddress, Spi};
use oled_common::checked;
use oled_common::graphic::ColorOrder;
use oled_sim::readings::{self, Answer};
use oled_sim::{Readings, Simulator};

/// A module whose driver has one line of the manual on its builder.
struct Fix {
    answer: Answer,
    line: &'static str,
    module: Module,
}

fn listed(name: &str) -> Module {
    *MODULES.iter().find(|it| it.name == name).expect("a module")
}

/// Makes a [`Fix`] for each of the named modules.
macro_rules! fix {
    ($answer:expr, $line:tt, $kind:ident::$draw:ident, $($name:literal $module:path),+) => {
        vec![$({
            let mut module = listed($name);
            let Panel::$kind(panel) = &mut module.panel else { panic!("another kind") };
            panel.driver = |board, job| $draw($module, board, job, |it| fix!(@apply it $line));
            Fix { answer: $answer.into(), line: stringify!($line), module }
        }),+]
    };
    (@apply $builder:ident {$($line:tt)+}) => { $builder $($line)+ };
}

/// Makes the fix for swapped outputs, which is the same line on colour and on grey glass.
macro_rules! color_order_fix {
    (Gray4, $name:literal $module:path) => {
        fix!(readings::GreyOrder::Swapped, { .color_order(ColorOrder::Bgr) }, Graphic::draw_in_frame, $name $module)
    };
    ($format:ident, $name:literal $module:path) => {
        fix!(readings::ColorOrder::Swapped, { .color_order(ColorOrder::Bgr) }, Graphic::draw_directly, $name $module)
    };
}

macro_rules! fixes_of_every_graphic_module {
    ($($driver:ident::$module:ident: $name:literal, $chip:ident, $format:ident, $remap:literal;)*) => {
        vec![$(color_order_fix!($format, $name $driver::$module)),*]
    };
}

/// Makes the fix that selects the SEG pin wiring which the module does not list.
macro_rules! seg_pins_fix {
    (Sequential, $name:literal $module:path) => {
        fix!(readings::SegPins::Other, { .set(Command::SegPins(SegPins::Alternative)) }, Character::write, $name $module)
    };
    (Alternative, $name:literal $module:path) => {
        fix!(readings::SegPins::Other, { .set(Command::SegPins(SegPins::Sequential)) }, Character::write, $name $module)
    };
}

macro_rules! fixes_of_every_character_module {
    ($($module:ident: $name:literal, $bus:ident, $seg_pins:ident;)*) => {
        vec![
            $(seg_pins_fix!($seg_pins, $name us2066::$module),)*
            fix!(RomSelection::Strapped, { .rom(Rom::C) }, Character::write, $($name us2066::$module),*),
            fix!(InvertingCursor::Invisible, { .set(Command::Cursor(Cursor::Underline)) }, Character::write, $($name us2066::$module),*),
        ]
    };
}

#[rustfmt::skip]
fn graphic_fixes() -> Vec<Vec<Fix>> {
    use readings::{FirstColumn, RowOffsets, Upright};
    use ssd1332::Mi28864Ao;
    use ssd1333::{Nhd160128B, Nhd176176B};
    use ssd1357::{Nhd6464G, Sparkfun64x64};

    let mut fixes = oled_modules::graphic_modules!(fixes_of_every_graphic_module);
    {
        use ssd1332::command::{Command, Remap};
        fixes.extend([
            fix!(Upright::MirroredLeftRight, { .set(Command::Remap(checked!(Remap::new(0x60)))) }, Graphic::draw_in_frame, "mi28864ao" Mi28864Ao),
        ]);
    }
    {
        use ssd1333::command::{Command, Remap, Row};
        fixes.extend([
            fix!(Upright::UpsideDown, { .set(Command::Remap(checked!(Remap::new(0x66)))) }, Graphic::draw_directly, "nhd-1.69-160128b" Nhd160128B),
            fix!(Upright::MirroredTopBottom, { .set(Command::Remap(checked!(Remap::new(0x64)))) }, Graphic::draw_directly, "nhd-1.91-176176b" Nhd176176B),
            fix!(FirstColumn::Zero, { .first_column(0) }, Graphic::draw_directly, "nhd-1.69-160128b" Nhd160128B),
            fix!(RowOffsets::Equal, { .display_offsets(checked!(Row::new(0)), checked!(Row::new(0))) }, Graphic::draw_directly, "nhd-1.69-160128b" Nhd160128B),
        ]);
    }
    use ssd1357::command::{Command, Remap, Row};
    fixes.extend([
        fix!(Upright::MirroredLeftRight, { .set(Command::Remap(checked!(Remap::new(0x70)))) }, Graphic::draw_directly, "nhd-0.6-6464g" Nhd6464G),
        fix!(RowOffsets::Equal, { .display_offsets(checked!(Row::new(0x40)), checked!(Row::new(0x40))) }, Graphic::draw_directly, "nhd-0.6-6464g" Nhd6464G, "sparkfun-64x64" Sparkfun64x64),
    ]);
    fixes
}

#[rustfmt::skip]
fn character_fixes() -> Vec<Vec<Fix>> {
    use readings::{InvertingCursor, RomSelection, Upright};
    use us2066::command::{Scan, SegPins};
    use us2066::{Command, Cursor, Rom, So1602A, So2002A};

    let mut fixes = oled_modules::character_modules!(fixes_of_every_character_module);
    fixes.extend([
        fix!(Upright::MirroredLeftRight, { .set(Command::ScanDirection { commons: Scan::Forward, segments: Scan::Forward }) }, Character::write, "so1602a" So1602A, "so2002a" So2002A),
        fix!(Upright::MirroredTopBottom, { .set(Command::ScanDirection { commons: Scan::Reverse, segments: Scan::Reverse }) }, Character::write, "so1602a" So1602A, "so2002a" So2002A),
        fix!(Upright::UpsideDown, { .set(Command::ScanDirection { commons: Scan::Reverse, segments: Scan::Forward }) }, Character::write, "so1602a" So1602A, "so2002a" So2002A),
    ]);
    fixes
}

fn builder_fixes() -> impl Iterator<Item = Fix> {
    let all = graphic_fixes().into_iter().chain(character_fixes());
    all.flatten()
}

fn page_of(module: &Module, question: Option<&str>) -> Page {
    let mut pages = module.pages();
    pages.find(|it| it.question == question).expect("a page")
}

fn squeeze(code: &str) -> String {
    code.split_whitespace().collect()
}

/// Returns the rows of the table of fixes. Each has a page, an answer, its modules or "any", and a
/// line of code.
fn rows() -> Vec<[&'static str; 4]> {
    let manual = include_str!("../../../docs/check.md");
    let sections = manual.split("\n## ");
    let section = sections.into_iter().find(|it| it.starts_with("Fixes"));
    let lines = section.expect("a section of fixes").lines();
    let cells = |line: &'static str| {
        let cells = line
            .split('|')
            .skip(1)
            .map(|cell| cell.trim_matches([' ', '`']));
        cells.take(4).collect::<Vec<_>>().try_into().ok()
    };
    lines.filter_map(cells).skip(2).collect()
}

/// Returns the line of code that the manual has for `answer` on `module`, without its spaces.
fn printed(module: &Module, answer: Answer) -> String {
    let page = page_of(module, Some(answer.question()));
    let title = format!("{:02} {}", page.number, page.title);
    let mut rows = rows();
    rows.retain(|&[page, name, modules, _]| {
        let is_for_it = modules == "any" || modules.split(", ").any(|it| it == module.name);
        page == title && name == answer.name() && is_for_it
    });
    assert_eq!(rows.len(), 1, "rows for {answer} on {}", module.name);
    squeeze(rows[0][3])
}

#[test]
fn each_builder_line_of_the_manual_fixes_the_picture() {
    for Fix {
        answer,
        line,
        module,
    } in builder_fixes()
    {
        let (unfixed, place) = (listed(module.name), format!("{}, {answer}", module.name));
        assert_eq!(format!("{{{}}}", printed(&module, answer)), squeeze(line));

        let page = page_of(&module, Some(answer.question()));
        let wrong = photo_of(&unfixed, page, answer.readings());
        assert!(
            photo_of(&module, page, answer.readings()) != wrong,
            "{place}"
        );

        // No fix can make an invisible inverting cursor show. The fix selects the underline
        // instead, so the expected picture has the underline too.
        let is_substitute = answer.question() == "inverting_cursor";
        let right = if is_substitute { &module } else { &unfixed };
        // A fix must also hold on the page of the defaults, and on the rotated page, which uses
        // other offsets.
        let is_drawn = |it: &Page| *it == page || matches!(it.question, None | Some("row_offsets"));
        for page in module.pages().filter(is_drawn) {
            let fixed = photo_of(&module, page, answer.readings());
            let right = photo_of(right, page, Readings::default());
            assert!(fixed == right, "{place}, page {}", page.number);
        }
    }
}

#[test]
fn every_answer_that_needs_an_override_has_a_tested_line() {
    let fixes: Vec<_> = builder_fixes().collect();
    let mut lines = BTreeSet::new();
    for module in &MODULES {
        for answer in Answer::alternatives(model(module)).filter(Answer::needs_override) {
            lines.insert(printed(module, answer));
            let is_its = |fix: &Fix| fix.answer == answer && fix.module.name == module.name;
            let has_its_own_test = [
                "scroll_direction",
                "second_row",
                "sixth_bit",
                "start_line_wrap",
            ];
            assert!(
                fixes.iter().any(is_its) || has_its_own_test.contains(&answer.question()),
                "{}, {answer}",
                module.name
            );
        }
    }
    let all: BTreeSet<_> = rows().iter().map(|row| squeeze(row[3])).collect();
    assert_eq!(all, lines, "the manual has a line that no answer needs");
}

/// Asserts that the manual has this code for `answer` on `module`, and then expands to the code.
macro_rules! as_printed {
    ($module:literal, $answer:expr, $($code:tt)+) => {{
        assert_eq!(printed(&listed($module), $answer.into()), squeeze(stringify!($($code)+)));
        $($code)+
    }};
}

#[test]
fn the_complement_of_a_step_scrolls_the_other_way() {
    use readings::ScrollDirection::FromOrigin;
    use ssd1331::command::{Rows, Scroll, ScrollInterval};
    let scrolled = |readings, scroll: Result<Scroll, _>| {
        let sim = Simulator::with_readings(oled_sim::Module::Adafruit684, readings);
        let bus = Spi::new(sim.spi_device(), sim.dc_pin());
        let builder = ssd1331::Builder::new(ssd1331::Adafruit684, bus);
        let mut display = builder.init(sim.delay()).unwrap();
        let block = Rectangle::new(Point::new(40, 30), Size::new(8, 8));
        display.fill_solid(&block, Rgb565::WHITE).unwrap();
        display.start_scroll(scroll.unwrap()).unwrap();
        sim.advance(std::time::Duration::from_millis(500));
        sim.picture()
    };
    let (rows, interval) = (Rows::new(0, 63).unwrap(), ScrollInterval::Frames10);
    let other_way = Answer::from(FromOrigin).readings();
    for (left, up) in [(3, 0), (0, 2), (1, 1)] {
        let usual = Scroll::new(rows, left, up, interval);
        let fixed = as_printed!(
            "adafruit-684",
            FromOrigin,
            Scroll::new(rows, (96 - left) % 96, (64 - up) % 64, interval)
        );
        let right = scrolled(Readings::default(), usual);
        assert!(scrolled(other_way, usual) != right);
        scrolled(other_way, fixed).assert_eq(&right);
    }
}

#[test]
fn a_module_of_four_rows_reaches_a_second_row_at_40h() {
    use readings::SecondRow::At40;
    macro_rules! check {
        ($name:literal, $columns:tt) => {{
            let sim = Simulator::with_readings(model(&listed($name)), Answer::from(At40).readings());
            let bus = I2c::new(sim.i2c(), I2cAddress::Sa0Low);

            struct Glass;
            as_printed!(
                $name,
                At40,
                impl us2066::Module for Glass {
                    const ROWS: u8 = 4;
                    const COLUMNS: u8 = $columns;
                }
            );
            let mut display = us2066::Builder::new(Glass, bus).init(sim.delay()).unwrap();
            display.write_str("first").unwrap();
            display.set_position(2, 0).unwrap();
            display.write_str("second").unwrap();
            assert_eq!(sim.rows(), ["first", "second"].map(|it| format!("{it:0$}", $columns)));
            sim.assert_no_violations();
        }};
    }
    check!("so1602a", 16);
    check!("so2002a", 20);
}

#[test]
fn rgb565_looks_the_same_whether_or_not_the_sixth_bit_is_kept() {
    use readings::SixthBit::Dropped;
    let shown = |readings| {
        let sim = Simulator::with_readings(oled_sim::Module::Nhd6464G, readings);
        let bus = Spi::new(sim.spi_device(), sim.dc_pin());
        let builder = ssd1357::Builder::new(ssd1357::Nhd6464G, bus).format::<ssd1357::Rgb666>();
        let builder = as_printed!("nhd-0.6-6464g", Dropped, builder.format::<Rgb565>());
        let mut display = builder.init(sim.delay()).unwrap();
        ssd1357::TestImage::new().draw(&mut display).unwrap();
        sim.picture()
    };
    let right = shown(Readings::default());
    shown(Answer::from(Dropped).readings()).assert_eq(&right);
}

#[test]
fn a_plain_display_scrolls_a_frame_wherever_the_start_line_wraps() {
    use readings::StartLineWrap::AfterGlass;
    fn check<M: ssd1333::Module<Format = Rgb565> + Copy>(module: M, glass: oled_sim::Module) {
        let scrolled = |readings, is_fixed: bool| {
            let sim = Simulator::with_readings(glass, readings);
            let mut builder =
                ssd1333::Builder::new(module, Spi::new(sim.spi_device(), sim.dc_pin()));
            if is_fixed {
                builder = as_printed!("nhd-0.6-6464g", AfterGlass, builder.plain());
            }
            let mut display = builder.init(sim.delay()).unwrap();
            let mut frame = Box::new(ssd1333::Frame::<M>::new());
            let Ok(()) = ssd1333::TestImage::new().draw(&mut *frame);
            display.flush(&mut *frame).unwrap();
            frame.scroll(&display.bounding_box(), Point::new(0, -10));
            display.flush(&mut *frame).unwrap();
            sim.picture()
        };
        let (right, early) = (
            scrolled(Readings::default(), false),
            Answer::from(AfterGlass),
        );
        assert!(scrolled(early.readings(), false) != right);
        scrolled(early.readings(), true).assert_eq(&right);
    }
    check(ssd1333::Nhd160128B, oled_sim::Module::Nhd160128B);
    check(ssd1357::Nhd6464G, oled_sim::Module::Nhd6464G);
    check(ssd1357::Sparkfun64x64, oled_sim::Module::Sparkfun64x64);
}
