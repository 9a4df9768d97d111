//! Driver for the SSD1332 OLED controller.
