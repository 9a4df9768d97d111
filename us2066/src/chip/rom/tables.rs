//! The character that each ROM shows at each code, with sixteen codes on a line.
//!
//! The datasheet draws the glyphs and names none, so the characters are model-labelled. A space
//! stands for a code that is blank, repeats another, or has no clear Unicode match.

/// Code 0xD6 is a block of seven rows, which is as high as the partial bars after it. It is listed
/// as U+2589, the widest partial bar.
pub(super) const A: &str = concat!(
    /* 00 */ "                ",
    /* 10 */ "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█",
    /* 20 */ " !\"#¤%&'()*+,-./",
    /* 30 */ "0123456789:;<=>?",
    /* 40 */ "¡ABCDEFGHIJKLMNO",
    /* 50 */ "PQRSTUVWXYZÄÖÑÜ§",
    /* 60 */ "¿abcdefghijklmno",
    /* 70 */ "pqrstuvwxyzäöñüà",
    /* 80 */ "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ",
    /* 90 */ "♪♫🔔♥♦ ｢｣“”  αεδ∞",
    /* A0 */ "@£$¥èéùìòÇ Øø Åå",
    /* B0 */ "Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ",
    /* C0 */ "ΓΛΠΥ_ÈÊêçğŞşİı~◇",
    /* D0 */ "     ƒ▉▊▋▍▎₧□·↑→",
    /* E0 */ "↓←ÁÍÓÚÝáíóúýÔôŮů",
    /* F0 */ "ČĚŘŠŽčěřšž[\\]{¦}",
);

pub(super) const B: &str = concat!(
    /* 00 */ "                ",
    /* 10 */ "▶◀⏫⏬£¿¡♪  ✓     ",
    /* 20 */ " !\"#$%&'()*+,-./",
    /* 30 */ "0123456789:;<=>?",
    /* 40 */ "@ABCDEFGHIJKLMNO",
    /* 50 */ "PQRSTUVWXYZ[\\]^_",
    /* 60 */ "`abcdefghijklmno",
    /* 70 */ "pqrstuvwxyz{|}~ ",
    /* 80 */ "АБВГДЕЖЗИЙКЛМНОП",
    /* 90 */ "РСТУФХЦЧШЩЪЫЬЭЮЯ",
    /* A0 */ "ĂĄĆČĎĚĘĞğıİłŃŇŐŘ",
    /* B0 */ "ŚŞşŠŢŤŮŰŹŻŽ     ",
    /* C0 */ "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    /* D0 */ "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    /* E0 */ "àáâãäåæçèéêëìíîï",
    /* F0 */ "ðñòóôõö÷øùúûüýþÿ",
);

pub(super) const C: &str = concat!(
    /* 00 */ "⌠⌡∞∇↵↑↓  ┌┐└┘·®©",
    /* 10 */ "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    /* 20 */ " !\"#$%&'()*+,-./",
    /* 30 */ "0123456789:;<=>?",
    /* 40 */ "@ABCDEFGHIJKLMNO",
    /* 50 */ "PQRSTUVWXYZ[¥]^_",
    /* 60 */ "`abcdefghijklmno",
    /* 70 */ "pqrstuvwxyz{|}→←",
    /* 80 */ "ÇüéâäàåçêëèïîìÄÅ",
    /* 90 */ "ÉæÆôöòûùÿÖÜñÑªº¿",
    /* A0 */ " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
    /* B0 */ "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    /* C0 */ "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
    /* D0 */ "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    /* E0 */ "áíóú¢£ ₧ƒ¡ÃãÕõØø",
    /* F0 */ "˙¨°ˋ´½¼×÷≥≤«»≠√‾",
);
