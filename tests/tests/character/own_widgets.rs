//! A widget that is written outside the driver draws inside its area, and its errors change nothing.

use std::cell::Cell;
use std::fmt;
use std::ops::Range;

use proptest::prelude::*;
use tests::character::{Drawing, EURO, ROMS, dots, rows, seeded_cases, sent, start};
use us2066::widget::{Align, Area, Text, Widget};
use us2066::{Ascii, DrawError, Error, Frame, Module, Nhd0216Mw, Nhd0420Cw, Overflow, Rom, Slot};

/// A widget whose `fill` is a closure.
struct Own<F>(F);

fn own<F: Fn(&mut Area<'_>) -> Result<(), DrawError>>(fill: F) -> Own<F> {
    Own(fill)
}

impl<F: Fn(&mut Area<'_>) -> Result<(), DrawError>> Widget for Own<F> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        self.0(area)
    }
}

#[test]
fn an_area_starts_blank_and_counts_from_its_own_corner() {
    let (sim, mut display) = start::<Nhd0420Cw>(Rom::A);
    display.write_str(&".".repeat(80)).unwrap();
    let inner = own(|area| {
        assert_eq!((area.rows(), area.columns()), (2, 5));
        area.draw(1, 1.., Text::new('z').align(Align::Right))
    });
    let outer = own(|area| {
        assert_eq!(format!("{area:?}"), "Area { rows: 3, columns: 7, .. }");
        area.draw(0, .., "covered")?;
        area.draw(0, 2..=4, "a")?;
        area.draw(1.., 2.., &inner)
    });
    display.draw(1.., 3..10, outer).unwrap();
    let expected = ["...coa  ed..", "...       ..", "...      z.."];
    assert_eq!(rows(&sim)[1..], expected.map(|it| format!("{it:.<20}")));
}

#[test]
fn fill_is_called_once_and_never_for_an_empty_rectangle() {
    let calls = Cell::new(0);
    let counted = own(|_| {
        calls.set(calls.get() + 1);
        Ok(())
    });
    let mut frame = Frame::<Nhd0216Mw>::new();
    frame.draw(0, 3..3, &counted).unwrap();
    let empty = own(|area| area.draw(..0, .., &counted));
    frame.draw(.., .., empty).unwrap();
    assert_eq!(calls.get(), 0);
    frame.draw(0, 0, &counted).unwrap();
    assert_eq!(calls.get(), 1);
}

#[test]
fn an_empty_rectangle_at_or_past_the_edge_of_an_area_is_no_error() {
    let squeezed = own(|area| {
        area.draw(0, .., "ab")?;
        area.draw(0, area.columns().., "no room")?;
        area.draw(area.rows().., .., "no room")?;
        area.draw_bar(0, 4..area.columns(), 9)
    });
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.draw(0, 1..3, squeezed).unwrap();
    assert_eq!(rows(&sim), [" ab", ""]);
}

#[test]
fn a_rectangle_outside_the_area_is_refused_with_the_size_of_the_area() {
    let refused = own(|area| {
        area.draw(0, .., "kept")?;
        let Err(DrawError::OffScreen(error)) = area.draw(0, 2..5, "x") else {
            panic!("column 4 is outside");
        };
        let fields = (error.row, error.column, error.rows, error.columns);
        assert_eq!(fields, (0, 4, 1, 4));
        assert_eq!(area.draw_bar(0, 2..5, 9), Err(error.into()));
        assert!(area.draw(1, .., "x").is_err() && area.draw_bar(1, 0..1, 9).is_err());
        Ok(())
    });
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    display.draw(0, 1..5, refused).unwrap();
    assert_eq!(rows(&sim), [" kept", ""]);
}

#[test]
fn after_an_error_nothing_is_sent_and_nothing_is_lost() {
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::B);
    let mut frame = Frame::new();
    frame.print("kept");
    frame.draw(1, 0, EURO).unwrap();
    display.flush(&mut frame).unwrap();
    sim.take_trace();

    let failures: [&dyn Widget; 4] = [
        &own(|area| area.draw(.., 99, "x")),
        &own(|area| area.draw(.., .., Text::new(Broken))),
        &own(|area| (0..9).try_for_each(|column| area.draw(0, column, EURO))),
        &own(|_| Err(fmt::Error)?),
    ];
    for failure in failures {
        let widget = own(|area| {
            area.draw(0, .., "lost")?;
            area.draw_bar(0, 5..9, 7)?;
            area.draw(1, .., failure)
        });
        let error = frame.draw(.., .., &widget).unwrap_err();
        assert_eq!(display.draw(.., .., &widget), Err(error.into()));
        display.write_str("").unwrap();
        display.flush(&mut frame).unwrap();
        assert_eq!(sent(&sim), "", "{error:?}");
    }
}

#[test]
fn a_part_that_fails_is_blank_and_gives_its_slots_back() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    sim.name_glyph(EURO.rows(), '€');
    let widget = own(|area| {
        area.draw(0, 0, EURO)?;
        let eight_more = area.draw(.., 1..5, &*Drawing::Canvas(0).widget());
        assert_eq!(eight_more, Err(DrawError::NoFreeSlot));
        (5..12).try_for_each(|column| area.draw(1, column, EURO))
    });
    display.draw(.., .., &widget).unwrap();
    assert_eq!(rows(&sim), ["€", "     €€€€€€€"]);

    display.define_glyph(Slot::MIN, EURO).unwrap();
    assert_eq!(display.draw(.., .., &widget), Err(Error::NoFreeSlot));
}

#[test]
fn canvas_cells_that_are_drawn_over_leak_no_slot() {
    let (sim, mut display) = start::<Nhd0216Mw>(Rom::A);
    let (mut frame, canvas) = (Frame::new(), Drawing::Canvas(1));
    for left in 0..12 {
        let widget = own(|area| {
            for passed in 0..left {
                area.draw(.., passed..passed + 4, &*canvas.widget())?;
                area.draw(.., passed..passed + 4, "")?;
            }
            area.draw(.., left.., &*canvas.widget())
        });
        display.draw(.., .., &widget).unwrap();
        let direct = dots(&sim);
        frame.draw(.., .., &widget).unwrap();
        display.flush(&mut frame).unwrap();
        assert_eq!(dots(&sim), direct);
        assert_eq!(direct.iter().filter(|it| **it != [0; 8]).count(), 8);
    }
}

#[test]
fn a_widget_shows_a_glyph_of_its_own_and_a_bar_on_every_rom() {
    let meter = own(|area| {
        area.draw(0, 0, EURO)?;
        area.draw_bar(0, 1..area.columns(), 7)
    });
    let bar = |row| [row, row, row, row, row, row, row, 0];
    for rom in ROMS {
        let (sim, mut display) = start::<Nhd0216Mw>(rom);
        display.draw(1, 2..6, &meter).unwrap();
        let expected = [EURO.rows(), bar(0b11111), bar(0b11000), [0; 8]];
        assert_eq!(dots(&sim)[18..22], expected, "{rom:?}");
    }
}

#[test]
fn an_area_measures_text_as_its_display_shows_it() {
    fn measured<M: tests::character::Simulated>(rom: Rom) -> String {
        let (sim, mut display) = start::<M>(rom);
        display.define_glyph(Slot::MAX, EURO).unwrap();
        let text = "a…\ru\u{308}\x07\x01";
        let widget = own(|area| {
            area.draw(0, .., text)?;
            area.draw(0, area.width_of(text) as u8, "!")
        });
        display.draw(.., .., widget).unwrap();
        rows(&sim).remove(0)
    }
    assert_eq!(measured::<Nhd0216Mw>(Rom::B), "a...ü⑦!");
    let rom = Ascii::<Nhd0216Mw>::ROM;
    assert_eq!(measured::<Ascii<Nhd0216Mw>>(rom), "a?u?⑦!");
}

type Rectangle = (Range<u8>, Range<u8>);

/// Draws `leaf` inside each of the rectangles in turn.
struct Nested<'a>(&'a [Rectangle], &'a dyn Widget);

impl Widget for Nested<'_> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        match self.0 {
            [(rows, columns), rest @ ..] => {
                area.draw(rows.clone(), columns.clone(), Nested(rest, self.1))
            }
            [] => area.draw(.., .., self.1),
        }
    }
}

fn rectangle() -> impl Strategy<Value = Rectangle> {
    let near = (0..2u8, 1..3u8, 0..4u8, 4..42u8);
    let corners = prop_oneof![9 => near, 1 => any::<(u8, u8, u8, u8)>()];
    corners.prop_map(|(top, bottom, left, right)| (top..bottom, left..right))
}

proptest! {
    #![proptest_config(seeded_cases(2000))]

    #[test]
    fn nested_draws_equal_one_draw_at_the_sum_of_their_positions(
        path in prop::collection::vec(rectangle(), 1..4),
        leaf in prop_oneof![
            "[a-z…ガ \n]{0,50}".prop_map(Drawing::Text),
            "[0-9:]{0,9}".prop_map(Drawing::BigDigits),
            (0..3).prop_map(Drawing::Canvas),
        ],
    ) {
        let mut nested = Frame::<Nhd0216Mw>::new();
        nested.set_overflow(Overflow::Hidden);
        let mut flat = nested.clone();
        let outcome = nested.draw(.., ..40, Nested(&path, &*leaf.widget()));

        let (mut rows, mut columns, mut fits) = (0..2u8, 0..40u8, true);
        for (inner_rows, inner_columns) in &path {
            if inner_rows.is_empty() || inner_columns.is_empty() {
                columns.end = columns.start;
                break;
            }
            let place = |outer: &Range<u8>, inner: &Range<u8>| {
                let is_inside = usize::from(inner.end) <= outer.len();
                is_inside.then(|| outer.start + inner.start..outer.start + inner.end)
            };
            match place(&rows, inner_rows).zip(place(&columns, inner_columns)) {
                Some(part) => (rows, columns) = part,
                None => fits = false,
            }
            if !fits {
                break;
            }
        }
        prop_assert_eq!(outcome.is_ok(), fits);
        if fits {
            flat.draw(rows, columns, &*leaf.widget()).unwrap();
        }
        prop_assert_eq!(format!("{nested:?}"), format!("{flat:?}"));
    }
}
