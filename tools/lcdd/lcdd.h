/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What LCDd looks for in a driver, and what it offers.
 */
#ifndef LCDD_H
#define LCDD_H

extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int t6963c_init(void *driver);
void t6963c_close(void *driver);
int t6963c_width(void *driver);
int t6963c_height(void *driver);
int t6963c_cellwidth(void *driver);
int t6963c_cellheight(void *driver);
void t6963c_clear(void *driver);
void t6963c_flush(void *driver);
void t6963c_chr(void *driver, int x, int y, char character);
void t6963c_string(void *driver, int x, int y, const char *text);
void t6963c_hbar(void *driver, int x, int y, int cells, int promille, int options);
void t6963c_vbar(void *driver, int x, int y, int cells, int promille, int options);
void t6963c_num(void *driver, int x, int digit);
int t6963c_icon(void *driver, int x, int y, int number);
void t6963c_backlight(void *driver, int on);

/* Debian's server exports these. Without them, the defaults hold. */
__attribute__((weak))
const char *config_get_string(const char *section, const char *key, int skip, const char *usual);
__attribute__((weak))
long config_get_int(const char *section, const char *key, int skip, long usual);

#endif
