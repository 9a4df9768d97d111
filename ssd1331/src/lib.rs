//! Driver for the SSD1331 OLED controller.
