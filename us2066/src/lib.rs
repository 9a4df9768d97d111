//! Driver for the US2066 OLED controller.
