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

const fn entries<const N: usize>() -> TableBuilder<N> {
    let mut table = TableBuilder::new(ACCENTED_SHIFT);
    let (mut pairs, mut mark) = (CodePoints::of(PAIRS), 0);
    while let Some(next) = pairs.next() {
        if next >> MARK_BITS == FIRST_MARK >> MARK_BITS {
            mark = next - FIRST_MARK;
        } else if let Some(accented) = pairs.next() {
            table.insert(accented, (next << MARK_BITS) | mark);
        }
    }
    table
}

/// Calls `find` with `character` and with its other case. If the other case is the one that is
/// found, the result is converted back.
///
/// The lower code is tried first, because that is usually the capital, and most entries are
/// capitals.
#[inline(never)]
fn in_either_case(character: char, mark: u32, find: fn(u32, u32) -> Option<u32>) -> Option<char> {
    let find = |letter: char| char::from_u32(find(letter.into(), mark)?);
    let Some(other) = other_case(character) else {
        return find(character);
    };
    let in_order = [character.min(other), character.max(other)];
    in_order.into_iter().find_map(|letter| match find(letter)? {
        answer if letter == character => Some(answer),
        answer => other_case(answer),
    })
}

/// Returns the single character that `letter` and the combining `mark` make, if there is one.
pub(super) fn compose(letter: char, mark: char) -> Option<char> {
    let mark = u32::from(mark) ^ FIRST_MARK;
    if mark >> MARK_BITS != 0 {
        return None;
    }
    in_either_case(letter, mark, |letter, mark| {
        let parts = (letter << MARK_BITS) | mark;
        let entry = TABLE
            .entries()
            .iter()
            .find(|&&entry| entry & PARTS == parts)?;
        Some(entry >> ACCENTED_SHIFT)
    })
}

/// Returns `accented` without its last accent, or `None` if it has no accent.
pub(super) fn strip(accented: char) -> Option<char> {
    in_either_case(accented, 0, |accented, _| {
        let entry = TABLE.starting_at(accented, ACCENTED_SHIFT).first()?;
        (entry >> ACCENTED_SHIFT == accented).then_some((entry & PARTS) >> MARK_BITS)
    })
}
