//! Joins a letter and its accent, and takes them apart again.

use super::case::other_case;

/// Unicode's canonical pairs for Latin, modern Greek and Cyrillic: a combining mark, then each
/// letter that takes it, followed by the result. Small letters are left out where
/// [`other_case`] gives them, which halves the table.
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

/// Asks `pick` about each letter, mark and result: first with `character`, then with its other
/// case, in which event the answer changes case too.
fn search(character: char, pick: &dyn Fn(char, [char; 3]) -> Option<char>) -> Option<char> {
    scan(character, pick).or_else(|| other_case(scan(other_case(character)?, pick)?))
}

fn scan(character: char, pick: &dyn Fn(char, [char; 3]) -> Option<char>) -> Option<char> {
    let mut table = super::characters(PAIRS);
    let mut mark = '\0';
    loop {
        match table.next()? {
            next @ '\u{300}'..='\u{36f}' => mark = next,
            letter => {
                if let Some(answer) = pick(character, [letter, mark, table.next()?]) {
                    return Some(answer);
                }
            }
        }
    }
}

/// The one character that `letter` and `mark` make.
pub(super) fn compose(letter: char, mark: char) -> Option<char> {
    search(letter, &|wanted, [l, m, result]| {
        (l == wanted && m == mark).then_some(result)
    })
}

/// `accented` without its last accent.
pub(super) fn strip(accented: char) -> Option<char> {
    search(accented, &|wanted, [letter, _, result]| {
        (result == wanted).then_some(letter)
    })
}
