//! Strict models of OLED controllers.
