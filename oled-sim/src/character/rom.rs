//! The three character ROMs, as Unicode.
//!
//! No datasheet names the glyphs: the Unicode values here are model-labelled, from the font
//! figures in section 12 of the US2066 datasheet.

/// One of the controller's three character ROMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rom {
    /// Western European, Greek capitals and symbols. Some ASCII signs are not at their ASCII codes.
    A,
    /// All of ASCII, Latin-1 letters, Central European letters and Cyrillic capitals.
    B,
    /// Katakana, Western European letters and Greek capitals.
    C,
}

impl Rom {
    /// All ROMs, in the order in which command 72h numbers them.
    pub(super) const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    /// Returns the Unicode character for the glyph at `code`.
    ///
    /// A blank glyph is a space, and a glyph with no clear match in Unicode is U+FFFD.
    /// The labels are model-labelled from the datasheet's font figures. Some characters have the
    /// same [dots](Self::dots): in ROM B, `Ø` looks like `0`, and `Ö` like `ö`.
    ///
    /// ```
    /// use oled_sim::character::Rom;
    ///
    /// assert_eq!(Rom::A.character(b'$'), '¤');
    /// assert_eq!(Rom::B.character(b'$'), '$');
    /// ```
    pub fn character(self, code: u8) -> char {
        let table = match self {
            Self::A => &ROM_A,
            Self::B => &ROM_B,
            Self::C => &ROM_C,
        };
        table[usize::from(code >> 4)]
            .chars()
            .nth(usize::from(code & 0x0F))
            .unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}

const ROM_A: [&str; 16] = [
    "                ",
    "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█",
    " !\"#¤%&'()*+,-./",
    "0123456789:;<=>?",
    "¡ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZÄÖÑÜ§",
    "¿abcdefghijklmno",
    "pqrstuvwxyzäöñüà",
    "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ",
    "♪♫🔔♥♦�｢｣“”()αεδ∞",
    "@£$¥èéùìòÇ�Øø�Åå",
    "Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ",
    "ΓΛΠΥ_ÈÊêçğŞşİı~◇",
    "�����ƒ█▊▋▍▎₧□·↑→",
    "↓←ÁÍÓÚÝáíóúýÔôŮů",
    "ČĚŘŠŽčěřšž[\\]{¦}",
];

const ROM_B: [&str; 16] = [
    "                ",
    "▶◀⏫⏬£¿¡♪��✓     ",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~�",
    "АБВГДЕЖЗИЙКЛМНОП",
    "РСТУФХЦЧШЩЪЫЬЭЮЯ",
    "ĂĄĆČĎĚĘĞğıİłŃŇŐŘ",
    "ŚŞşŠŢŤŮŰŹŻŽ     ",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîï",
    "ðñòóôõö÷øùúûüýþÿ",
];

const ROM_C: [&str; 16] = [
    "⌠⌡∞∇↵↑↓→←┌┐└┘·®©",
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "ÇüéâäàåçêëèïîìÄÅ",
    "ÉæÆôöòûùÿÖÜñÑªº¿",
    " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
    "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
    "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "áíóú¢£¥₧ƒ¡ÃãÕõØø",
    "˙¨°ˋ´½¼×÷≥≤«»≠√‾",
];
