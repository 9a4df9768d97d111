//! Combines a letter and an accent into one character, and removes the accent from such a
//! character.

use super::case::other_case;
use crate::chip::table::{CodePoints, Table, TableBuilder, table};

const FIRST_MARK: u32 = 0x300;
const MARK_BITS: u32 = 6;
const LETTER_BITS: u32 = 13;
const ACCENTED_SHIFT: u32 = LETTER_BITS + MARK_BITS;
const PARTS: u32 = (1 << ACCENTED_SHIFT) - 1;

/// The key of an entry is an accented letter. It is followed by the base letter, and then by the
/// offset of the mark from `FIRST_MARK`.
const TABLE: Table = table!(entries());

/// Unicode's canonical compositions for Latin, modern Greek and Cyrillic. Each combining mark is
/// followed by pairs of a base letter and the accented letter that it becomes. Small letters are
/// left out if [`other_case`] can derive them, which halves the table.
const PAIRS: &str = concat!(
    // Grave accent
    "\u{300}AÀEÈIÌOÒUÙÜǛNǸЕЀИЍĒḔŌṐWẀÂẦĂẰÊỀÔỒƠỜƯỪYỲ",
    // Acute accent
    "\u{301}AÁEÉIÍOÓUÚYÝCĆLĹNŃRŔSŚZŹÜǗGǴgǵÅǺÆǼØǾΑΆΕΈΗΉΙΊΟΌΥΎΩΏ",
    "ϊΐαάεέηήιίϋΰοόυύωώГЃКЌÇḈĒḖÏḮKḰMḾÕṌŌṒPṔŨṸWẂÂẤĂẮÊẾÔỐƠỚƯỨ",
    // Circumflex accent
    "\u{302}AÂEÊIÎOÔUÛCĈGĜHĤJĴSŜWŴYŶZẐẠẬẸỆỌỘ",
    // Tilde
    "\u{303}AÃNÑOÕIĨUŨVṼÂẪĂẴEẼÊỄÔỖƠỠƯỮYỸ",
    // Macron
    "\u{304}AĀEĒIĪOŌUŪÜǕÄǞȦǠÆǢǪǬÖȪÕȬȮȰYȲGḠḶḸṚṜ",
    // Breve
    "\u{306}AĂEĔGĞIĬOŎUŬУЎИЙȨḜẠẶ",
    // Dot above
    "\u{307}CĊEĖGĠIİZŻAȦOȮBḂDḊFḞHḢMṀNṄPṖRṘSṠŚṤŠṦṢṨTṪWẆXẊYẎſẛ",
    // Diaeresis
    "\u{308}AÄEËIÏOÖUÜYŸΙΪΥΫЕЁІЇHḦÕṎŪṺWẄXẌtẗ",
    // Hook above
    "\u{309}AẢÂẨĂẲEẺÊỂIỈOỎÔỔƠỞUỦƯỬYỶ",
    // Ring above
    "\u{30a}AÅUŮwẘyẙ",
    // Double acute accent
    "\u{30b}OŐUŰ",
    // Caron
    "\u{30c}CČDĎEĚLĽNŇRŘSŠTŤZŽAǍIǏOǑUǓÜǙGǦKǨƷǮʒǯjǰHȞ",
    // Double grave accent
    "\u{30f}AȀEȄIȈOȌRȐUȔ",
    // Inverted breve
    "\u{311}AȂEȆIȊOȎRȒUȖ",
    // Horn
    "\u{31b}OƠUƯ",
    // Dot below
    "\u{323}BḄDḌHḤKḲLḶMṂNṆRṚSṢTṬVṾWẈZẒAẠEẸIỊOỌƠỢUỤƯỰYỴ",
    // Diaeresis below
    "\u{324}UṲ",
    // Ring below
    "\u{325}AḀ",
    // Comma below
    "\u{326}SȘTȚ",
    // Cedilla
    "\u{327}CÇGĢKĶLĻNŅRŖSŞTŢEȨDḐHḨ",
    // Ogonek
    "\u{328}AĄEĘIĮUŲOǪ",
    // Circumflex accent below
    "\u{32d}DḒEḘLḼNṊTṰUṶ",
    // Breve below
    "\u{32e}HḪ",
    // Tilde below
    "\u{330}EḚIḬUṴ",
    // Macron below
    "\u{331}BḆDḎKḴLḺNṈRṞTṮZẔhẖ",
);

/// The first code of the block Latin Extended Additional, in which capitals have the even codes.
const ADDITIONAL: u32 = 0x1E00;
const ADDITIONAL_LEN: usize = ('Ỹ' as u32 - ADDITIONAL) as usize / 2 + 1;
/// The base letters of those capitals lie below this code, or in the block itself. The latter are
/// stored as if the block started here, so that a base letter and a mark fit in a `u16`.
const FOLDED: u32 = 0x300;

/// The base letter and the mark of each even code from `ADDITIONAL` on, or 0. Nearly all of those
/// codes have an entry, so they need no key and are left out of `TABLE`.
static ADDITIONAL_PARTS: [u16; ADDITIONAL_LEN] = build::<0>().1;

const fn entries<const N: usize>() -> TableBuilder<N> {
    build().0
}

const fn build<const N: usize>() -> (TableBuilder<N>, [u16; ADDITIONAL_LEN]) {
    let (mut table, mut additional) = (TableBuilder::new(ACCENTED_SHIFT), [0; ADDITIONAL_LEN]);
    let (mut pairs, mut mark) = (CodePoints::of(PAIRS), 0);
    while let Some(next) = pairs.next() {
        if next >> MARK_BITS == FIRST_MARK >> MARK_BITS {
            mark = next - FIRST_MARK;
        } else if let Some(accented) = pairs.next() {
            if accented >= ADDITIONAL && accented % 2 == 0 {
                let index = (accented - ADDITIONAL) as usize / 2;
                additional[index] = ((fold(next) << MARK_BITS) | mark) as u16;
            } else {
                table.insert(accented, (next << MARK_BITS) | mark);
            }
        }
    }
    (table, additional)
}

/// Swaps the 256 codes from `ADDITIONAL` on with those from `FOLDED` on. Doing it twice undoes it.
const fn fold(letter: u32) -> u32 {
    match letter & !0xFF {
        ADDITIONAL | FOLDED => letter ^ ADDITIONAL ^ FOLDED,
        _ => letter,
    }
}

/// Calls `find` with `character` and with its other case. If the other case is the one that is
/// found, the result is converted back.
///
/// The lower code is tried first, because that is usually the capital, and most entries are
/// capitals.
#[inline(never)]
fn in_either_case(character: char, mark: u32, find: fn(u32, u32) -> Option<u32>) -> Option<char> {
    let find = |letter: char| char::from_u32(find(letter.into(), mark)?);
    let other = other_case(character).unwrap_or(character);
    let (mut letter, last) = (character.min(other), character.max(other));
    loop {
        let answer = match find(letter) {
            Some(answer) if letter != character => other_case(answer),
            answer => answer,
        };
        if answer.is_some() || letter == last {
            return answer;
        }
        letter = last;
    }
}

/// Returns the single character that `letter` and the combining `mark` make, if there is one.
pub(super) fn compose(letter: char, mark: char) -> Option<char> {
    let mark = u32::from(mark) ^ FIRST_MARK;
    if mark >> MARK_BITS != 0 {
        return None;
    }
    in_either_case(letter, mark, |letter, mark| {
        let parts = (letter << MARK_BITS) | mark;
        if let Some(entry) = TABLE.entries().iter().find(|&&it| it & PARTS == parts) {
            return Some(entry >> ACCENTED_SHIFT);
        }
        let parts = (fold(letter) << MARK_BITS) | mark;
        let index = ADDITIONAL_PARTS.iter().position(|&it| parts == it.into())?;
        Some(ADDITIONAL + 2 * index as u32)
    })
}

/// Returns `accented` without its last accent, or `None` if it has no accent.
pub(super) fn strip(accented: char) -> Option<char> {
    in_either_case(accented, 0, |accented, _| {
        // An odd code is rotated far out of range.
        let index = usize::try_from((accented ^ ADDITIONAL).rotate_right(1)).ok();
        if let Some(&parts @ 1..) = index.and_then(|index| ADDITIONAL_PARTS.get(index)) {
            return Some(fold(u32::from(parts) >> MARK_BITS));
        }
        let entry = TABLE.starting_at(accented, ACCENTED_SHIFT).first()?;
        (entry >> ACCENTED_SHIFT == accented).then_some((entry & PARTS) >> MARK_BITS)
    })
}
