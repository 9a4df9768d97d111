//! Joins a letter and its accent, and takes them apart again.

/// Unicode's canonical pairs for Latin, modern Greek and Cyrillic: a combining mark, then each
/// letter that takes it, followed by the result.
const PAIRS: &str = concat!(
    // Grave accent
    "\u{300}AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹЕЀИЍеѐиѝĒḔēḕŌṐōṑWẀwẁÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừ",
    "YỲyỳ",
    // Acute accent
    "\u{301}AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘGǴgǵÅǺåǻÆǼæǽØǾøǿΑΆΕΈ",
    "ΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÇḈçḉĒḖēḗÏḮïḯKḰkḱMḾmḿÕṌõṍŌṒōṓPṔpṕŨṸũṹ",
    "WẂwẃÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ",
    // Circumflex accent
    "\u{302}AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷZẐzẑẠẬạậẸỆẹệỌỘọộ",
    // Tilde
    "\u{303}AÃNÑOÕaãnñoõIĨiĩUŨuũVṼvṽÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
    // Macron
    "\u{304}AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡÆǢæǣǪǬǫǭÖȪöȫÕȬõȭȮȰȯȱYȲyȳGḠgḡḶḸḷḹṚṜṛṝ",
    // Breve
    "\u{306}AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўȨḜȩḝẠẶạặ",
    // Dot above
    "\u{307}CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯBḂbḃDḊdḋFḞfḟHḢhḣMṀmṁNṄnṅPṖpṗRṘrṙSṠsṡŚṤśṥŠṦšṧṢṨ",
    "ṣṩTṪtṫWẆwẇXẊxẋYẎyẏſẛ",
    // Diaeresis
    "\u{308}AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёіїHḦhḧÕṎõṏŪṺūṻWẄwẅXẌxẍtẗ",
    // Hook above
    "\u{309}AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
    // Ring above
    "\u{30a}AÅaåUŮuůwẘyẙ",
    // Double acute accent
    "\u{30b}OŐoőUŰuű",
    // Caron
    "\u{30c}CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚGǦgǧKǨkǩƷǮʒǯjǰHȞ",
    "hȟ",
    // Double grave accent
    "\u{30f}AȀaȁEȄeȅIȈiȉOȌoȍRȐrȑUȔuȕ",
    // Inverted breve
    "\u{311}AȂaȃEȆeȇIȊiȋOȎoȏRȒrȓUȖuȗ",
    // Horn
    "\u{31b}OƠoơUƯuư",
    // Dot below
    "\u{323}BḄbḅDḌdḍHḤhḥKḲkḳLḶlḷMṂmṃNṆnṇRṚrṛSṢsṣTṬtṭVṾvṿWẈwẉZẒzẓAẠaạEẸeẹIỊiịOỌoọƠỢơợ",
    "UỤuụƯỰưựYỴyỵ",
    // Diaeresis below
    "\u{324}UṲuṳ",
    // Ring below
    "\u{325}AḀaḁ",
    // Comma below
    "\u{326}SȘsșTȚtț",
    // Cedilla
    "\u{327}CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩDḐdḑHḨhḩ",
    // Ogonek
    "\u{328}AĄaąEĘeęIĮiįUŲuųOǪoǫ",
    // Circumflex accent below
    "\u{32d}DḒdḓEḘeḙLḼlḽNṊnṋTṰtṱUṶuṷ",
    // Breve below
    "\u{32e}HḪhḫ",
    // Tilde below
    "\u{330}EḚeḛIḬiḭUṴuṵ",
    // Macron below
    "\u{331}BḆbḇDḎdḏKḴkḵLḺlḻNṈnṉRṞrṟTṮtṯZẔzẕhẖ",
);

/// Each letter, mark and result.
fn compositions() -> impl Iterator<Item = (char, char, char)> {
    let mut table = super::characters(PAIRS);
    let mut mark = '\0';
    core::iter::from_fn(move || {
        let mut letter = table.next()?;
        if matches!(letter, '\u{300}'..='\u{36f}') {
            mark = letter;
            letter = table.next()?;
        }
        Some((letter, mark, table.next()?))
    })
}

/// The one character that `letter` and `mark` make.
pub(super) fn compose(letter: char, mark: char) -> Option<char> {
    compositions().find_map(|(l, m, result)| (l == letter && m == mark).then_some(result))
}

/// `accented` without its last accent.
pub(super) fn strip(accented: char) -> Option<char> {
    compositions().find_map(|(letter, _, result)| (result == accented).then_some(letter))
}
