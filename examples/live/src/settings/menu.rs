//! A menu that scrolls, and edits numbers, choices and times. It fits glass of any size from 16x1.
//!
//! This file needs only `core` and `us2066`, so you can copy it into your own firmware. Pass each
//! key to [`Menu::press`], and draw the menu like any other widget.

use core::cell::Cell;
use core::fmt;

use us2066::DrawError;
use us2066::widget::{Area, Text, Widget};

/// A key that works the menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Moves to the item above, or raises the value that is being edited.
    Up,
    /// Moves to the item below, or lowers the value that is being edited.
    Down,
    /// Starts to edit, moves on from the hour to the minute, or stores the new value.
    Select,
    /// Stops editing, and keeps the old value.
    Cancel,
}

/// The value of a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// A number, which stops at its limits.
    Number {
        /// The number itself.
        value: i16,
        /// The lowest and the highest number.
        limits: (i16, i16),
        /// The text that follows the number.
        unit: &'static str,
    },
    /// The index of one of these names. It wraps around.
    Choice(usize, &'static [&'static str]),
    /// An hour and a minute. Each wraps around.
    Time(u8, u8),
}

/// One line of the menu.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    /// The name, which is cut off if the value needs its room.
    pub name: &'static str,
    /// The stored value. It changes only when an edit is confirmed.
    pub value: Value,
}

/// A list of settings, one of which is selected.
#[derive(Debug)]
pub struct Menu<const N: usize> {
    /// The settings.
    pub items: [Item; N],
    selected: usize,
    edit: Option<Edit>,
    /// The item in the top row. Drawing updates it, because only then is the height known.
    top: Cell<usize>,
}

impl<const N: usize> Menu<N> {
    /// Creates a menu in which the first item is selected.
    pub const fn new(items: [Item; N]) -> Self {
        Self {
            items,
            selected: 0,
            edit: None,
            top: Cell::new(0),
        }
    }

    /// Acts on a key. If that stores a value, returns the index of its item.
    pub fn press(&mut self, key: Key) -> Option<usize> {
        let item = self.items.get_mut(self.selected)?;
        match (&mut self.edit, key) {
            (None, Key::Up) => self.selected = self.selected.saturating_sub(1),
            (None, Key::Down) => self.selected = (self.selected + 1).min(N - 1),
            (None, Key::Select) => self.edit = Some(Edit::of(item.value)),
            (_, Key::Cancel) => self.edit = None,
            (Some(edit), Key::Up) => edit.step(1),
            (Some(edit), Key::Down) => edit.step(-1),
            (Some(edit), Key::Select) if edit.is_at_hour => edit.is_at_hour = false,
            (Some(edit), Key::Select) => {
                item.value = edit.value;
                self.edit = None;
                return Some(self.selected);
            }
        }
        None
    }
}

impl<const N: usize> Widget for Menu<N> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        // Scroll only as far as it takes to show the selected item, and to leave no row empty.
        let rows = usize::from(area.rows());
        let lowest = self.selected.saturating_sub(rows - 1);
        let highest = self.selected.min(N.saturating_sub(rows));
        let top = self.top.get().clamp(lowest, highest);
        self.top.set(top);

        // The first column is for the pointer, and the last is for the scroll marks.
        let marks = area.columns() - 1;
        for (row, (index, item)) in (0..area.rows()).zip(self.items.iter().enumerate().skip(top)) {
            let is_selected = index == self.selected;
            if is_selected {
                area.draw(row, 0, "▶")?;
            }
            match &self.edit {
                Some(edit) if is_selected => area.draw(row, 1..marks, Line(item.name, edit))?,
                _ => area.draw(row, 1..marks, Line(item.name, item.value))?,
            }
        }
        if top > 0 {
            area.draw(0, marks, "▲")?;
        }
        if top + rows < N {
            area.draw(area.rows() - 1, marks, "▼")?;
        }
        Ok(())
    }
}

/// A name at the left, and a value at the right.
struct Line<T>(&'static str, T);

impl<T: fmt::Display> Widget for Line<T> {
    fn fill(&self, area: &mut Area<'_>) -> Result<(), DrawError> {
        let Self(name, value) = self;
        let value_at = usize::from(area.columns()).saturating_sub(area.width_of(value)) as u8;
        area.draw(0, ..value_at.saturating_sub(1), name)?;
        area.draw(0, value_at.., Text::new(value))
    }
}

/// A copy of a value, which the keys change until it is stored or dropped.
#[derive(Debug)]
struct Edit {
    value: Value,
    /// Whether the keys change the hour of a time, and not yet its minute.
    is_at_hour: bool,
}

impl Edit {
    fn of(value: Value) -> Self {
        let is_at_hour = matches!(value, Value::Time(..));
        Self { value, is_at_hour }
    }

    fn step(&mut self, by: i16) {
        let wrap = |value: usize, count: usize| {
            (value as isize + isize::from(by)).rem_euclid(count.max(1) as isize) as usize
        };
        match &mut self.value {
            Value::Number { value, limits, .. } => {
                *value = value.saturating_add(by).max(limits.0).min(limits.1);
            }
            Value::Choice(index, names) => *index = wrap(*index, names.len()),
            Value::Time(hour, _) if self.is_at_hour => *hour = wrap((*hour).into(), 24) as u8,
            Value::Time(_, minute) => *minute = wrap((*minute).into(), 60) as u8,
        }
    }
}

/// Puts brackets around the part that the keys change.
impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value {
            Value::Time(hour, minute) if self.is_at_hour => write!(f, "[{hour:02}]:{minute:02}"),
            Value::Time(hour, minute) => write!(f, "{hour:02}:[{minute:02}]"),
            value => write!(f, "[{value}]"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number { value, unit, .. } => write!(f, "{value}{unit}"),
            Self::Choice(index, names) => f.write_str(names.get(index).ok_or(fmt::Error)?),
            Self::Time(hour, minute) => write!(f, "{hour:02}:{minute:02}"),
        }
    }
}
