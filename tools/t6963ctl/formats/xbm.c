// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM, which is C source. People change its declaration to suit their compiler, so
 * only the sizes, the word "short" and the numbers between the braces count.
 */

#include <ctype.h>
#include <fnmatch.h>

#include "load.h"

#define WORD_SIZE	256

static int peek(struct input *input)
{
	return input_fill(input, 1) ? *input_next(input) : 0;
}

static bool is_in_word(int c)
{
	return isalnum(c) || c == '_' || c >= 0x80;
}

static void skip_comment(struct input *input)
{
	if (input_byte(input) == '*') {
		while (input_byte(input) != '*' || peek(input) != '/')
			;
		input_skip(input, 1);
	} else {
		while (!strchr("\r\n", input_byte(input)))
			;
	}
}

/* A name, a number or one mark. */
static void read_word(struct input *input, char *word)
{
	size_t len = 0;
	int c;

	for (;;) {
		c = input_byte(input);
		if (c == '/' && (peek(input) == '*' || peek(input) == '/'))
			skip_comment(input);
		else if (!isspace(c) && c != ',')
			break;
	}

	for (word[len++] = c; is_in_word(c) && is_in_word(peek(input)); input_skip(input, 1)) {
		if (len == WORD_SIZE - 1)
			input_broken(input, "a word is too long");
		word[len++] = peek(input);
	}
	word[len] = '\0';
}

static unsigned int read_number(struct input *input, unsigned int most)
{
	char word[WORD_SIZE], *end;
	unsigned long number;

	read_word(input, word);
	if (*word == '(')
		read_word(input, word);
	if (*word == '}')
		input_broken(input, "it has too few numbers for its width and height");

	number = strncasecmp(word, "0b", 2) ? strtoul(word, &end, 0) : strtoul(word + 2, &end, 2);
	if (end == word || end[strspn(end, "uU")] || number > most)
		input_broken(input, "a number is misspelt or too large");

	return number;
}

void load_xbm(struct reader *reader)
{
	static const uint8_t colours[2][3] = { { WHITE, WHITE, WHITE }, { BLACK, BLACK, BLACK } };
	unsigned int width = 0, height = 0, bits = 8, number = 0;
	struct input *input = reader->input;
	bool is_defined = false;
	char word[WORD_SIZE];
	struct image *image;

	for (read_word(input, word); *word != '{'; read_word(input, word)) {
		if (is_defined && !fnmatch("*width", word, FNM_CASEFOLD))
			width = read_number(input, UINT_MAX);
		else if (is_defined && !fnmatch("*height", word, FNM_CASEFOLD))
			height = read_number(input, UINT_MAX);
		else if (!strcmp(word, "short") || !strcmp(word, "uint16_t"))
			bits = 16;
		is_defined = !strcmp(word, "define");
	}
	load_check_size(input, width, height, MAX_MEGAPIXELS);

	image = image_new_source(width, height, false, !reader->full_size);
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++, number >>= 1) {
			if (x % bits == 0)
				number = read_number(input, (1 << bits) - 1);
			image_put_rgba(image, x, y, colours[number & 1], 255);
		}
	}

	load_deliver(reader, image);
}
