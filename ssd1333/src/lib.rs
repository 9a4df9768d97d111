//! Driver for the SSD1333 OLED controller.
