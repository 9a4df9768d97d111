//! The texts that the US2066's benchmark shows.

use us2066::{Frame, Nhd0420Cw, Rom};

/// The character ROMs. The host asks for one by its position here.
pub const ROMS: [Rom; 3] = [Rom::A, Rom::B, Rom::C];

/// The screen is filled with this before each text, so that the text changes every cell.
pub const BACKGROUND: &str = "=";

/// The name of each writing system, and a text in it. No ROM has the Chinese characters, and
/// `two-accents` is the slowest text known.
pub const SCRIPTS: [(&str, &str); 9] = [
    ("ascii", "Pack my box with 5 dozen jugs @ $7 [ok]. "),
    ("german", "Zwölf Boxkämpfer jagen über große Deiche. "),
    ("polish", "Zażółć gęślą jaźń. "),
    ("vietnamese", "Tiếng Việt được viết bằng chữ Quốc ngữ. "),
    ("two-accents", "ếệềểễợờớởỡằắẳẵặữừứửựốồổỗộẫầấẩậǖǘǚǜ"),
    ("russian", "Съешь же ещё этих мягких французских булок. "),
    ("greek", "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. "),
    ("kana", "ありがとうございます。データをダウンロード"),
    ("chinese", "温度湿度正常"),
];

/// Returns a frame in which `text` is repeated until every cell is used.
pub fn filled(text: &str) -> Frame<Nhd0420Cw> {
    let mut frame = Frame::new();
    while frame.position().is_some() {
        frame.print(text);
    }
    frame
}

/// Returns the frame of [`filled`], with a digit in its last cell.
pub fn with_digit(text: &str) -> Frame<Nhd0420Cw> {
    let mut frame = filled(text);
    _ = frame.set_cell(3, 19, '7');
    frame
}
