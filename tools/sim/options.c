// SPDX-License-Identifier: GPL-2.0-only
/*
 * Describing a board, and its faults, in words: "width=240 lines=rd,ce stuck-low=d3".
 * Documentation/simulator.rst lists them.
 */

#include "board.h"

const char * const sim_line_names[SIM_LINES] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
	"wr", "rd", "ce", "cd", "reset", "fs", "dir", "vdd", "backlight",
	"enable", "rw", "rs",
};

static size_t word_length(const char *s)
{
	return strcspn(s, "\n ");
}

static const char *next_word(const char *s)
{
	s += word_length(s);

	return s + strspn(s, "\n ");
}

/* If @word is @key or starts with "@key=", the value. */
static const char *value_of(const char *word, const char *key)
{
	size_t len = strlen(key);

	if (strncmp(word, key, len) || strcspn(word, "=\n ") != len)
		return NULL;

	return word + len + (word[len] == '=');
}

static bool get_number(const char *word, const char *key, u32 *number, u32 min, u32 max)
{
	const char *s = value_of(word, key);
	u64 value = 0;

	if (!s || strspn(s, "0123456789") != word_length(s) || word_length(s) > 10)
		return false;

	while (*s >= '0')
		value = value * 10 + *s++ - '0';
	if (value < min || value > max)
		return false;
	*number = value;

	return true;
}

static bool get_flag(const char *word, const char *key, bool *flag)
{
	const char *s = value_of(word, key);

	if (s)
		*flag = *s != '0';

	return s;
}

/* The line that the first @len characters of @s name, or SIM_LINES. */
static int line_called(const char *s, size_t len)
{
	int line = 0;

	while (line < SIM_LINES &&
	       (strlen(sim_line_names[line]) != len || strncmp(s, sim_line_names[line], len)))
		line++;

	return line;
}

/* "d0-from=d1" */
static bool get_move(struct sim_board *board, const char *word)
{
	size_t len = strcspn(word, "-\n ");
	const char *s = value_of(word + len, "-from");
	int pin = line_called(word, len), line = s ? line_called(s, word_length(s)) : SIM_LINES;

	if (pin == SIM_LINES || line == SIM_LINES)
		return false;
	board->moved |= SIM_PIN(pin);
	board->sources[pin] = line;

	return true;
}

static bool get_lines(const char *word, const char *key, u32 *lines)
{
	const char *s = value_of(word, key);
	u32 mask = 0;

	if (!s)
		return false;

	while (word_length(s)) {
		size_t len = strcspn(s, ",\n ");
		int line = line_called(s, len);

		if (line == SIM_LINES)
			return false;
		mask |= SIM_PIN(line);
		s += len + (s[len] == ',');
	}
	*lines = mask;

	return true;
}

static bool get_glitch(struct sim_chip *chip, const char *word, const char *key,
		       enum sim_glitch glitch)
{
	if (!get_number(word, key, &chip->glitch_after, 0, ~0U))
		return false;
	chip->glitch = glitch;

	return true;
}

static bool set_fault(struct sim_board *board, const char *word)
{
	struct sim_chip *chip = &board->chip;

	if (value_of(word, "brown-out")) {
		chip->model->scramble(chip);
		return true;
	}
	if (chip->model == &sim_t6963c_model &&
	    get_number(word, "lose-after-register", &board->t6963c.lose_every, 0, 1000))
		return true;
	if (value_of(word, "none")) {
		if (chip->model == &sim_t6963c_model)
			board->t6963c.lose_every = 0;
		board->stuck_low = 0;
		board->stuck_high = 0;
		board->swapped = 0;
		board->moved = 0;
		board->open = 0;
		board->joined = 0;
		board->unplugged = false;
		chip->stuck_busy = false;
		chip->glitch = SIM_NO_GLITCH;
		return true;
	}

	return get_glitch(chip, word, "lose", SIM_LOSE) ||
	       get_glitch(chip, word, "double", SIM_DOUBLE) ||
	       get_glitch(chip, word, "corrupt", SIM_CORRUPT) ||
	       get_flag(word, "stuck-busy", &chip->stuck_busy) ||
	       get_flag(word, "unplugged", &board->unplugged) ||
	       get_lines(word, "stuck-low", &board->stuck_low) ||
	       get_lines(word, "stuck-high", &board->stuck_high) ||
	       get_lines(word, "swapped", &board->swapped) ||
	       get_lines(word, "open", &board->open) ||
	       get_lines(word, "joined", &board->joined) ||
	       get_move(board, word);
}

/* Returns NULL, or the first word that is not understood. */
const char *sim_board_fault(struct sim_board *board, const char *options, u64 now)
{
	const char *word = options + strspn(options, "\n ");

	while (*word && set_fault(board, word))
		word = next_word(word);
	sim_board_update(board, now);

	return *word ? word : NULL;
}

static bool set_t6963c_option(struct sim_board *board, const char *word)
{
	struct sim_t6963c *t = &board->t6963c;
	u32 font;

	if (get_number(word, "font", &font, 6, 8) && font != 7) {
		board->tied &= ~SIM_PIN(SIM_FS);
		board->tied |= font == 6 ? SIM_PIN(SIM_FS) : 0;
		return true;
	}
	if (get_number(word, "columns", &t->columns, 32, 80))
		return t->columns == 32 || t->columns == 40 || t->columns == 64 || t->columns == 80;

	return get_number(word, "width", &t->chip.width, 8, 8 * SIM_MAX_PITCH) ||
	       get_number(word, "height", &t->chip.height, 8, 256) ||
	       get_number(word, "clock", &t->clock_hz, 1000, 100000000) ||
	       get_number(word, "ram", &t->ram_size, 1024, SIM_T6963C_ADDRESSES) ||
	       get_number(word, "hold", &t->hold_ns, 0, 1000000) ||
	       get_number(word, "access", &t->access_ns, 0, 1000000) ||
	       get_number(word, "pulse", &t->pulse_ns, 0, 1000000) ||
	       get_number(word, "deaf", &t->deaf_ms, 0, 10000) ||
	       get_flag(word, "rom-0201", &t->rom_0201) ||
	       get_flag(word, "blank-cg", &t->blank_cg) ||
	       get_flag(word, "forgetful", &t->forgetful) ||
	       get_flag(word, "dummy-read", &t->dummy_read) ||
	       get_flag(word, "warm", &t->warm) ||
	       get_flag(word, "brown-out", &t->warm) ||
	       get_flag(word, "dual-scan", &t->dual_scan) ||
	       get_flag(word, "mirrored-ram", &t->mirrored);
}

static bool set_ks0072_option(struct sim_board *board, const char *word)
{
	if (value_of(word, "4-bit")) {
		board->wired &= ~0x0f;
		return true;
	}

	return get_flag(word, "pin-mode-b", &board->ks0072.pin_mode_b);
}

static bool set_option(struct sim_board *board, const char *word)
{
	u32 lines;

	if (get_lines(word, "lines", &lines)) {
		board->wired |= lines;
		return true;
	}
	if (value_of(word, "pull-up")) {
		board->pull = 0xff;
		return true;
	}

	return get_lines(word, "inverted", &board->inverted) ||
	       get_lines(word, "open-drain", &board->open_drain) ||
	       get_flag(word, "buffered", &board->buffered) ||
	       get_number(word, "transfer-us", &board->transfer_us, 0, 100000) ||
	       get_number(word, "seed", &board->chip.seed, 1, ~0U) ||
	       (board->chip.model == &sim_t6963c_model ? set_t6963c_option :
							 set_ks0072_option)(board, word) ||
	       set_fault(board, word);
}

static void choose_chip(struct sim_board *board, bool ks0072)
{
	struct sim_chip *chip = &board->chip;

	if (ks0072) {
		chip->model = &sim_ks0072_model;
		chip->width = SIM_KS0072_WIDTH;
		chip->height = SIM_KS0072_HEIGHT;
		board->wired = SIM_DATA | SIM_PIN(SIM_E) | SIM_PIN(SIM_RS);
	} else {
		chip->model = &sim_t6963c_model;
		chip->width = 240;
		chip->height = 128;
		board->t6963c.ram_size = 8192;
		board->wired = SIM_DATA | SIM_PIN(SIM_WR) | SIM_PIN(SIM_CD);
	}

	chip->seed = 6963;
	board->tied = chip->model->tied_pins | SIM_DATA | SIM_PIN(SIM_VDD);
}

/* By default: the narrowest column strap that fills the glass, and 60 frames a second. */
static void complete_t6963c(struct sim_board *board)
{
	u32 font = board->tied & SIM_PIN(SIM_FS) ? 6 : 8;
	struct sim_t6963c *t = &board->t6963c;
	u32 width = t->chip.width;

	if (!t->columns)
		t->columns = width <= 32 * font ? 32 : width <= 40 * font ? 40 :
			     width <= 64 * font ? 64 : 80;
	if (!t->clock_hz)
		t->clock_hz = 60 * 16 * t->columns * ((t->chip.height + 7) / 8 * 8);
}

/* Build a board, powered up at @now. Returns as sim_board_fault() does. */
const char *sim_board_init(struct sim_board *board, const char *options, u64 now)
{
	const char *word = options + strspn(options, "\n ");
	bool ks0072 = value_of(word, "ks0072");

	memset(board, 0, sizeof(*board));
	choose_chip(board, ks0072);
	if (ks0072 || value_of(word, "t6963c"))
		word = next_word(word);

	for (; *word; word = next_word(word))
		if (!set_option(board, word))
			return word;

	if (!ks0072)
		complete_t6963c(board);
	sim_board_update(board, now);

	return NULL;
}
