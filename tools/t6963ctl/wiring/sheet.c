// SPDX-License-Identifier: GPL-2.0-only
/*
 * A wiring on one page. Above the advice, from left to right: the Pi's header as it lies on the
 * board, the wires, any buffers, the module's pins in order, and what is joined to the
 * module alone. So nothing dangerous is drawn on the Pi's side of the connector.
 */

#include "svg.h"
#include "wiring.h"

#define WIDTH		960
#define MARGIN		20
#define TOP		140	/* the first row of pins */
#define HEADER_PITCH	36
#define MODULE_PITCH	32
#define ADVICE_Y	(TOP + HEADER_PINS / 2 * HEADER_PITCH + 20)
#define ADVICE_PITCH	16

#define ODD_X		62	/* the header's two columns */
#define EVEN_X		94
#define TAG_X		130	/* the label on a wire */
#define TAG_WIDTH	96
#define BUFFER_X	432
#define BUFFER_WIDTH	100
#define PIN_X		548
#define PIN_WIDTH	96
#define PIN_END_X	(PIN_X + PIN_WIDTH)
#define VSS_X		(PIN_END_X + 20)
#define VDD_X		(PIN_END_X + 40)
#define REMARK_X	(PIN_END_X + 52)
#define KNOB_X		856	/* the potentiometer */

/* Both buffers have their inputs on legs 2 to 9, opposite their outputs on 18 to 11. */
#define BUFFER_INPUT(n)	(2 + (n))
#define BUFFER_OUTPUT(n) (18 - (n))

#define RED		"#d01010"
#define VIOLET		"#7a1fc4"
#define YELLOW		"#ffe14d"
#define GREY		"#666666"
#define PALE		"#eeeeee"
#define PALE_GREEN	"#dcefdc"

static int header_x(int pin)
{
	return pin % 2 ? ODD_X : EVEN_X;
}

static int header_y(int pin)
{
	return TOP + (pin - 1) / 2 * HEADER_PITCH;
}

static int module_y(const struct wiring *wiring, const struct wire *wire)
{
	return TOP + (wire - wiring->wires) * MODULE_PITCH;
}

static int signal_y(const struct wiring *wiring, enum lcd_signal signal)
{
	return module_y(wiring, wiring_find(wiring, signal));
}

static bool is_data(const struct wire *wire)
{
	return wire->signal >= LCD_D0 && wire->signal <= LCD_D7;
}

/* 0 if it does not go to the Pi. */
static int header_pin(const struct wire *wire)
{
	if (wire->to == TO_GROUND)
		return HEADER_PIN_GROUND;
	if (wire->to == TO_5V)
		return HEADER_PIN_5V;

	return wire->to == TO_GPIO ? header_pin_of(wire->gpio) : 0;
}

/* Each is dark enough for white letters. */
static const char *colour_of(const struct wire *wire)
{
	static const char *const colours[LCD_UNUSED + 1] = {
		[LCD_VSS] = INK, [LCD_VDD] = RED,
		[LCD_WR] = "#0b57d0", [LCD_CE] = "#c25e00", [LCD_CD] = "#00838f",
		[LCD_E] = "#0b57d0", [LCD_RS] = "#c25e00", [LCD_RESET] = "#7d7400",
		[LCD_D0] = "#6d4c41", [LCD_D1] = "#d81b8c", [LCD_D2] = "#1b8a2f",
		[LCD_D3] = "#283593", [LCD_D4] = "#a0522d", [LCD_D5] = "#1e88c7",
		[LCD_D6] = "#546e7a", [LCD_D7] = "#8e1650",
	};

	return colours[wire->signal] ?: "#00695c";
}

static void draw_board(void)
{
	int bottom = header_y(HEADER_PINS);

	svg_text(MARGIN, TOP - 62, INK, BOLD, "Raspberry Pi, from above");
	svg_box(MARGIN, TOP - 46, EVEN_X + 22 - MARGIN, bottom - TOP + 74, PALE_GREEN, GREY);
	svg_text(ODD_X + 6, TOP - 30, INK, SMALL CENTRED, "SD card end");
}

static void draw_header_pin(int pin, const char *fill, const char *colour, const char *style)
{
	svg_disc(header_x(pin), header_y(pin), 12, fill);
	svg_text(header_x(pin), header_y(pin), colour, style, "%d", pin);
}

/* A wire from the inner column passes below its neighbour. Returns where its label is. */
static int draw_tag(int pin, const char *colour, const char *words)
{
	int step = pin % 2 ? HEADER_PITCH / 2 : 0, y = header_y(pin) + step;

	svg_wire(colour, "M%d %dl%d %dH%d", header_x(pin), header_y(pin), step, step, TAG_X);
	draw_header_pin(pin, colour, PAPER, SMALL CENTRED BOLD);
	svg_box(TAG_X, y - 8, TAG_WIDTH, 16, colour, "none");
	svg_text(TAG_X + 5, y, PAPER, SMALL, "%d: %s", pin, words);

	return y;
}

/* @used counts the lines of each buffer. With two, the second has the data lines. */
static void draw_wire(const struct wiring *wiring, const struct wire *wire, int used[2])
{
	g_autofree char *gpio = g_strdup_printf("GPIO %d", wire->gpio);
	const char *colour = colour_of(wire), *supply = wire->to == TO_5V ? "5 V" : "ground";
	int from_y = draw_tag(header_pin(wire), colour, wire->to == TO_GPIO ? gpio : supply);
	int from_x = TAG_X + TAG_WIDTH, to_x = BUFFER_X - 56, pull = (to_x - from_x) / 3;
	int y = module_y(wiring, wire), chip = wiring->buffers > 1 && is_data(wire);

	svg_wire(colour, "M%d %dC%d %d %d %d %d %dH%d", from_x, from_y, from_x + pull, from_y,
		 to_x - pull, y, to_x, y, PIN_X);
	svg_text(to_x + 52, y - 10, colour, SMALL RIGHT, "from %d", header_pin(wire));
	if (!wire->buffered && !wire->shifted && !(wire->to == TO_5V && wiring->switched))
		return;

	svg_box(BUFFER_X, y - 12, BUFFER_WIDTH, 24, PALE, INK);
	if (!wire->buffered || wire->inverted) {
		svg_text(BUFFER_X + BUFFER_WIDTH / 2, y, INK, SMALL CENTRED, "%s%s",
			 wire->inverted ? "inverting " : "",
			 wire->shifted ? "shifter" : wire->buffered ? "buffer" : "switch");
		return;
	}
	svg_text(BUFFER_X + BUFFER_WIDTH / 2, y, INK, SMALL CENTRED, "buffer %c: %d→%d",
		 'A' + chip, BUFFER_INPUT(used[chip]), BUFFER_OUTPUT(used[chip]));
	used[chip]++;
}

static void draw_header(const struct wiring *wiring)
{
	int used[2] = {};

	for (int pin = 1; pin <= HEADER_PINS; pin++)
		draw_header_pin(pin, PAPER, GREY, SMALL CENTRED);
	for (const char **line = WORDS("dir", "vdd", "backlight"); *line; line++)
		if (header_pin_of(overlay_gpio(wiring->overlay, *line)))
			draw_tag(header_pin_of(overlay_gpio(wiring->overlay, *line)), GREY, *line);
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (header_pin(wire))
			draw_wire(wiring, wire, used);
}

/* Joins the pins that are tied to @supply. */
static void draw_rail(const struct wiring *wiring, enum lcd_signal supply, enum wire_end tied,
		      int x, const char *colour)
{
	int top = signal_y(wiring, supply), bottom = top;

	for (const struct wire *wire = wiring->wires; wire->name; wire++) {
		if (wire->to != tied && wire->signal != supply)
			continue;
		top = MIN(top, module_y(wiring, wire));
		bottom = MAX(bottom, module_y(wiring, wire));
		svg_wire(colour, "M%d %dH%d", PIN_END_X, module_y(wiring, wire), x);
	}
	svg_wire(colour, "M%d %dV%d", x, top, bottom);
}

static void draw_negative_supply(const struct wiring *wiring)
{
	int y = signal_y(wiring, LCD_NEGATIVE), top = y + 2 * MODULE_PITCH;
	int x = REMARK_X + 30;

	svg_wire(VIOLET, "M%d %dV%d", KNOB_X, y, top);
	svg_wire(INK, "M%d %dH%d", VSS_X, top + 44, x);
	svg_disc(KNOB_X, y, 5, VIOLET);
	svg_disc(VSS_X, top + 44, 5, INK);
	svg_box(x, top, WIDTH - MARGIN - x, 88, PALE, INK);
	svg_text(KNOB_X, top + 16, VIOLET, CENTRED BOLD, "−%g V",
		 -wiring->module->negative_volts);
	svg_text(x + 8, top + 44, INK, BOLD, "0 V");
	svg_text(x + 8, top + 72, INK, SMALL, "Your converter, fed from VDD");
}

/* On each of these modules, V0 comes right after VDD. */
static void draw_potentiometer(const struct wiring *wiring)
{
	int y = signal_y(wiring, LCD_CONTRAST);

	svg_wire(RED, "M%d %dH%dV%d", VDD_X, y - MODULE_PITCH, KNOB_X, y);
	svg_wire(VIOLET, "M%d %dH%d", PIN_END_X, y, KNOB_X - 20);
	if (!wiring->is_character)
		svg_wire(VIOLET, "M%d %dH%dV%d", PIN_END_X, signal_y(wiring, LCD_NEGATIVE), KNOB_X,
			 y);
	else
		svg_wire(INK, "M%d %dH%dV%dH%dV%d", VSS_X, signal_y(wiring, LCD_VSS),
			 WIDTH - MARGIN + 6, y + 40, KNOB_X, y);

	svg_box(KNOB_X - 10, y - 22, 20, 44, PALE, INK);
	svg_shape(VIOLET, "M%d %dv16l14 -8z", KNOB_X - 24, y - 8);
	svg_text(KNOB_X + 16, y - 9, INK, SMALL BOLD, "Contrast");
	svg_text(KNOB_X + 16, y + 9, INK, SMALL, "10–20 kΩ");
}

static void draw_remark(const struct wire *wire, int y)
{
	if (wire->danger && (wire->to == TO_VSS || wire->to == TO_VDD))
		svg_text(REMARK_X, y, RED, BOLD, "%s", wire->danger);
	else if (wire->danger)
		svg_text(REMARK_X, y - 12, RED, BOLD, "%s", wire->danger);
	else if (wire->to == TO_NOTHING)
		svg_text(REMARK_X, y, GREY, PLAIN, "leave open");
	else if (wire->to == TO_BACKLIGHT)
		svg_text(REMARK_X, y, GREY, PLAIN, "the backlight's %s: see below",
			 wire->signal == LCD_ANODE ? "plus" : "minus");
	else if (wire->to == TO_RESET_CIRCUIT)
		svg_text(REMARK_X, y, INK, SMALL, "10 kΩ to VDD, 4.7 µF to VSS");
	else if (wire->to == TO_GPIO && !header_pin(wire))
		svg_text(BUFFER_X - 56, y, INK, SMALL, "GPIO %d%s", wire->gpio,
			 wire->shifted ? ", by a shifter" : wire->buffered ? ", by a buffer" : "");
}

static void draw_module_pin(const struct wiring *wiring, const struct wire *wire)
{
	const char *fill = wire->danger ? YELLOW : PALE, *colour = INK;
	int y = module_y(wiring, wire);

	if (header_pin(wire)) {
		fill = colour_of(wire);
		colour = PAPER;
	}
	svg_box(PIN_X, y - 12, PIN_WIDTH, 24, fill, wire->danger ? RED : "none");
	if (wire->pin)
		svg_text(PIN_X + 26, y, colour, BOLD RIGHT, "%u", wire->pin);
	else
		svg_box(PIN_X + 3, y - 9, 28, 18, PAPER, "none");
	if (wire->to == TO_VSS || wire->signal == LCD_VSS)
		svg_disc(VSS_X, y, 5, INK);
	if (wire->to == TO_VDD || wire->signal == LCD_VDD)
		svg_disc(VDD_X, y, 5, RED);
	svg_text(PIN_X + 36, y, colour, BOLD, "%s", wire->name);
	draw_remark(wire, y);
}

/* In two columns, which break before a paragraph. Returns where the longer one ends. */
static int write_advice(const struct wiring *wiring)
{
	g_autofree char *parts = advice_parts(wiring), *warnings = advice_warnings(wiring);
	g_autofree char *others = advice_other_wires(wiring);
	g_autofree char *all = g_strjoin("\n", parts, warnings, others, NULL);
	g_auto(GStrv) lines = g_strsplit(all, "\n", 0);
	int x = MARGIN, y = ADVICE_Y, bottom = 0;

	for (unsigned int i = 0; lines[i]; i++, y += ADVICE_PITCH) {
		char *line = lines[i], *column = strlen(line) > 2 ? strstr(line + 2, "  ") : NULL;
		bool is_heading = !strchr(" *", *line);

		if (x == MARGIN && *line == '*' && 2 * i + 3 >= g_strv_length(lines)) {
			x = WIDTH / 2 + 10;
			y = ADVICE_Y;
		}
		if (column)
			svg_text(x + 200, y, INK, SMALL, "%s", g_strchug(column + 1));
		if (*line == '*')
			svg_disc(x + 3, y, 2, INK);
		if (*line)
			svg_text(x + (is_heading ? 0 : 12), y, is_heading ? RED : INK,
				 is_heading ? SMALL BOLD : SMALL, "%.*s",
				 column ? (int)(column - line - 2) : -1, line +
				 (is_heading ? 0 : 2));
		bottom = MAX(bottom, y);
	}

	return bottom;
}

char *sheet_draw(const struct wiring *wiring, bool as_html)
{
	const struct module *module = wiring->module;
	g_autofree char *title = g_strdup_printf("Wiring %s%s", module ? "the " : "a module",
						 module ? module->name : " by its signals");
	g_autofree char *svg = NULL;

	svg_text(MARGIN, 28, INK, LARGE BOLD, "%s", title);
	svg_text(WIDTH - MARGIN, 28, INK, RIGHT, "Wires join only at a dot.");
	svg_text(PIN_X, TOP - 62, INK, BOLD, module ? "The module's connector, by number" :
		 "Write in the numbers from its datasheet");
	draw_board();
	draw_header(wiring);
	draw_rail(wiring, LCD_VSS, TO_VSS, VSS_X, INK);
	draw_rail(wiring, LCD_VDD, TO_VDD, VDD_X, RED);
	draw_potentiometer(wiring);
	if (module && module->needs_negative_supply)
		draw_negative_supply(wiring);
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		draw_module_pin(wiring, wire);
	svg = svg_end(WIDTH, write_advice(wiring) + MARGIN, title);

	/* That much of the page is left by both A4 and Letter. */
	return !as_html ? g_steal_pointer(&svg) :
	       g_strdup_printf("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>%s</title>\n"
			       "<style>@page { margin: 10mm } body { margin: auto; max-width: 60em "
			       "}\n@media print { svg { display: block; width: 190mm; height: "
			       "255mm } }</style>\n%s", title, svg);
}
