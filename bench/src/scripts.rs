//! The texts of the US2066's benchmark. The host shows them too, to check the glass.

use us2066::{Frame, Nhd0420Cw, Rom};

pub const ROMS: [Rom; 3] = [Rom::A, Rom::B, Rom::C];

/// What each text is flushed over, so that every cell changes.
pub const BACKGROUND: &str = "=";

pub const SCRIPTS: [(&str, &str); 9] = [
    ("ASCII", "Pack my box with 5 dozen jugs @ $7 [ok]. "),
    ("German", "Zwölf Boxkämpfer jagen über große Deiche. "),
    ("Polish", "Zażółć gęślą jaźń. "),
    ("Vietnamese", "Tiếng Việt được viết bằng chữ Quốc ngữ. "),
    (
        "only letters with two accents",
        "ếệềểễợờớởỡằắẳẵặữừứửựốồổỗộẫầấẩậǖǘǚǜ",
    ),
    ("Russian", "Съешь же ещё этих мягких французских булок. "),
    ("Greek", "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. "),
    ("kana", "ありがとうございます。データをダウンロード"),
    ("Chinese, which no ROM has", "温度湿度正常"),
];

/// A frame that is full of `text`.
pub fn filled(text: &str) -> Frame<Nhd0420Cw> {
    let mut frame = Frame::new();
    while frame.position().is_some() {
        frame.print(text);
    }
    frame
}
