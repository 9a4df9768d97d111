//! Upper and lower case. `char::to_uppercase` would link all of Unicode's tables.

/// Capitals that are all equally far from their small letters.
struct Run {
    first: u16,
    len: u8,
    to_small: i8,
}

impl Run {
    const fn new(first: char, last: char, first_small: char) -> Self {
        Self {
            first: first as u16,
            len: (last as u32 - first as u32 + 1) as u8,
            to_small: (first_small as i32 - first as i32) as i8,
        }
    }

    fn has_capital(&self, code: u32) -> bool {
        let offset = code.wrapping_sub(self.first.into());
        // Where each small letter follows its capital, only every other code is a capital.
        offset < self.len.into() && (self.to_small != 1 || offset % 2 == 0)
    }
}

/// The first capital, the last, and the first's small letter, in Latin, Greek and Cyrillic.
const RUNS: &[Run] = &[
    Run::new('A', 'Z', 'a'),
    Run::new('À', 'Ö', 'à'),
    Run::new('Ø', 'Þ', 'ø'),
    Run::new('Ā', 'Į', 'ā'),
    Run::new('Ĳ', 'Ķ', 'ĳ'),
    Run::new('Ĺ', 'Ň', 'ĺ'),
    Run::new('Ŋ', 'Ŷ', 'ŋ'),
    Run::new('Ÿ', 'Ÿ', 'ÿ'),
    Run::new('Ź', 'Ž', 'ź'),
    Run::new('Ơ', 'Ơ', 'ơ'),
    Run::new('Ư', 'Ư', 'ư'),
    Run::new('Ǎ', 'Ǜ', 'ǎ'),
    Run::new('Ǟ', 'Ǯ', 'ǟ'),
    Run::new('Ǹ', 'Ȟ', 'ǹ'),
    Run::new('Ȧ', 'Ȳ', 'ȧ'),
    Run::new('Α', 'Ρ', 'α'),
    Run::new('Σ', 'Ϋ', 'σ'),
    Run::new('Ѐ', 'Џ', 'ѐ'),
    Run::new('А', 'Я', 'а'),
    Run::new('Ґ', 'Ґ', 'ґ'),
    Run::new('Ḁ', 'Ẕ', 'ḁ'),
    Run::new('Ạ', 'Ỹ', 'ạ'),
];

pub(super) fn other_case(letter: char) -> Option<char> {
    let code = u32::from(letter);
    for run in RUNS {
        let distance = i32::from(run.to_small);
        let capital = code.wrapping_add_signed(distance.wrapping_neg());
        if run.has_capital(code) {
            return char::from_u32(code.wrapping_add_signed(distance));
        } else if run.has_capital(capital) {
            return char::from_u32(capital);
        }
    }
    None
}
