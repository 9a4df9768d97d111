//! Driver for the SSD1357 OLED controller.
