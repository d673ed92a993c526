/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_TERMINAL_H
#define GPIOLCD_TERMINAL_H

#include <linux/minmax.h>

#include "text.h"

/* The longest sequence that charlcd takes, not counting its ESC. */
#define GPIOLCD_ESCAPE_LEN	24

/* Cells kept for each line: charlcd's 40, or twice the screen's width if that is more. */
static inline unsigned int gpiolcd_line_length(unsigned int columns)
{
	return max(40U, 2 * columns);
}

/**
 * struct gpiolcd_terminal - a text screen, and the parser that edits it
 * @charset: the controller's characters
 * @columns: width of the screen
 * @rows: height of the screen
 * @length: of a line
 * @cells: @length by @rows, before the shift
 * @mode: the rest of the screen; the cursor may stand just past the end of its line
 * @shift: columns by which the display is rotated to the left
 * @last: the cell that a combining accent would change, or NULL
 * @attributes: given to the characters that follow
 * @flash: the backlight is to be flashed; for the caller to clear
 * @cover: the writer has asked for a screen of its own; for the caller to clear
 * @after_cr: the last byte was a carriage return ...
 * @x_before_cr: ... in this column
 * @in_escape: an escape sequence has begun ...
 * @escape_len: ... and has this many bytes, or is overlong if they do not fit
 * @escape: those bytes
 * @utf8_len: bytes so far of an unfinished character
 * @utf8: those bytes
 */
struct gpiolcd_terminal {
	const struct gpiolcd_charset *charset;
	unsigned int columns, rows;
	unsigned int length;
	struct gpiolcd_cell *cells;
	struct gpiolcd_text_mode mode;
	unsigned int shift;
	struct gpiolcd_cell *last;
	u8 attributes;
	bool flash;
	bool cover;

	bool after_cr;
	unsigned int x_before_cr;
	bool in_escape;
	unsigned int escape_len;
	char escape[GPIOLCD_ESCAPE_LEN + 1];
	unsigned int utf8_len;
	u8 utf8[4];
};

void gpiolcd_terminal_init(struct gpiolcd_terminal *term, const struct gpiolcd_charset *charset,
			   unsigned int columns, unsigned int rows, struct gpiolcd_cell *cells);
void gpiolcd_terminal_put(struct gpiolcd_terminal *term, u8 byte);
void gpiolcd_terminal_view(const struct gpiolcd_terminal *term,
			   struct gpiolcd_text_mode *mode,
			   struct gpiolcd_cell *cells);

#endif
