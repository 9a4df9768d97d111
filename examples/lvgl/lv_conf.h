/* LVGL has a default for every setting that is not here. */
#define LV_CONF_H

#define LV_COLOR_DEPTH 16
#define LV_COLOR_16_SWAP 0 /* The port's pixel type chooses the byte order instead. */
#define LV_MEM_SIZE (32 * 1024)

#define LV_THEME_DEFAULT_DARK 1
#define LV_FONT_MONTSERRAT_10 1
#define LV_FONT_MONTSERRAT_18 1
#define LV_USE_SNAPSHOT 1 /* Only the tests use this. */
