// SPDX-License-Identifier: GPL-2.0-only
/*
 * A wiring as a picture. From left to right: the Pi's header as it lies on the board, the wires,
 * any chips, the module's pins in order, and what is joined to the module alone. So nothing
 * dangerous is drawn on the Pi's side of the connector. The backlight is below.
 */

#include "svg.h"
#include "wiring.h"

#define MARGIN		PICTURE_MARGIN
#define RIGHT_X		(PICTURE_WIDTH - MARGIN)
#define TOP		108	/* the first row of pins */
#define HEADER_PITCH	32
#define MODULE_PITCH	30
#define BACKLIGHT_Y	(PICTURE_HEIGHT - 38)

#define ODD_X		62	/* the header's two columns */
#define EVEN_X		94
#define TAG_X		130	/* the label on a wire */
#define TAG_WIDTH	96
#define CHIP_X		420
#define CHIP_WIDTH	116
#define PIN_X		548
#define PIN_WIDTH	96
#define PIN_END_X	(PIN_X + PIN_WIDTH)
#define VSS_X		(PIN_END_X + 20)
#define VDD_X		(PIN_END_X + 40)
#define REMARK_X	(PIN_END_X + 52)
#define KNOB_X		856	/* the potentiometer */
#define ASIDE_X		(REMARK_X + 14)	/* beside the data lines, which have no remarks */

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

	svg_text(MARGIN, TOP - 50, INK, BOLD, "Raspberry Pi, from above");
	svg_box(MARGIN, TOP - 36, EVEN_X + 22 - MARGIN, bottom - TOP + 58, PALE_GREEN, GREY);
	svg_text(ODD_X + 6, TOP - 24, INK, SMALL CENTRED, "SD card end");
}

static void draw_header_pin(int pin, const char *fill, const char *colour, const char *style)
{
	svg_disc(header_x(pin), header_y(pin), 11, fill);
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

static void draw_wire(const struct wiring *wiring, const struct wire *wire, int header_pin)
{
	const char *colour = colour_of(wire), *supply = wire->signal == LCD_VDD ? "5 V" : "ground";
	const char *tag = wire->gpio == NO_GPIO ? supply : interned("GPIO %d", wire->gpio);
	int from_x = TAG_X + TAG_WIDTH, to_x = CHIP_X - 56, pull = (to_x - from_x) / 3;
	int from_y = draw_tag(header_pin, colour, tag), y = module_y(wiring, wire);

	svg_wire(colour, "M%d %dC%d %d %d %d %d %dH%d", from_x, from_y, from_x + pull, from_y,
		 to_x - pull, y, to_x, y, PIN_X);
}

/* Says where a wire comes from, and which legs of a chip it passes. */
static void label_wire(const struct wiring *wiring, const struct wire *wire)
{
	const struct part *part = wiring_part_in(wiring, wire);
	int y = module_y(wiring, wire);

	if (wire->signal == LCD_VSS)
		svg_text(CHIP_X + 4, y - 10, INK, SMALL, "three ground wires");
	else if (wire->header_pin)
		svg_text(CHIP_X - 4, y - 9, colour_of(wire), SMALL RIGHT, "from %d",
			 wire->header_pin);
	else if (wire->gpio != NO_GPIO)
		svg_text(CHIP_X - 4, y, INK, SMALL RIGHT, "GPIO %d", wire->gpio);

	if (!part)
		return;
	svg_box(CHIP_X, y - 11, CHIP_WIDTH, 22, PALE, INK);
	svg_text(CHIP_X + CHIP_WIDTH / 2, y, INK, SMALL CENTRED, "%s: %s→%s", part->purpose,
		 part_leg_on(part, wire->to), part_leg_on(part, wire->name));
}

/* A header pin that is wired only to parts gets a tag, with the first part's purpose. */
static void tag_for_parts(const struct wiring *wiring, int pin, const char *net)
{
	const struct part *part = wiring_part_on(wiring, net);

	if (pin && part)
		draw_tag(pin, GREY, interned("%.*s", (int)strcspn(part->purpose, "'"),
					     part->purpose));
}

static void draw_header(const struct wiring *wiring)
{
	static const int grounds[] = HEADER_PINS_GROUND;

	for (int pin = 1; pin <= HEADER_PINS; pin++)
		draw_header_pin(pin, PAPER, GREY, SMALL CENTRED);
	tag_for_parts(wiring, HEADER_PIN_3V3, net_of_supply(HEADER_PIN_3V3));
	tag_for_parts(wiring, HEADER_PIN_BACKLIGHT, net_of_supply(HEADER_PIN_BACKLIGHT));
	for (const char **line = WORDS("dir", "vdd", "backlight"); *line; line++) {
		int gpio = overlay_gpio(wiring->overlay, *line);

		tag_for_parts(wiring, header_pin_of(gpio), net_of_gpio(gpio));
	}

	for (size_t i = 1; i < G_N_ELEMENTS(grounds); i++)
		draw_wire(wiring, wiring_find(wiring, LCD_VSS), grounds[i]);
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (wire->header_pin)
			draw_wire(wiring, wire, wire->header_pin);
}

/* Joins the pins that are tied to @net. */
static void draw_rail(const struct wiring *wiring, const char *net, int x, const char *colour)
{
	int top = PICTURE_HEIGHT, bottom = 0;

	for (const struct wire *wire = wiring->wires; wire->name; wire++) {
		if (wire->to != net && wire->name != net)
			continue;
		top = MIN(top, module_y(wiring, wire));
		bottom = MAX(bottom, module_y(wiring, wire));
		svg_wire(colour, "M%d %dH%d", PIN_END_X, module_y(wiring, wire), x);
	}
	svg_wire(colour, "M%d %dV%d", x, top, bottom);
}

/* On each of these modules, V0 comes right after VDD. */
static void draw_contrast(const struct wiring *wiring)
{
	const struct module *module = wiring->module;
	int y = signal_y(wiring, LCD_CONTRAST);
	int low_y = wiring->is_character ? y + 34 : signal_y(wiring, LCD_NEGATIVE);

	svg_wire(RED, "M%d %dH%dV%d", VDD_X, y - MODULE_PITCH, KNOB_X, y);
	svg_wire(VIOLET, "M%d %dH%d", PIN_END_X, y, KNOB_X - 20);
	if (wiring->is_character)
		svg_wire(INK, "M%d %dH%dV%dH%dV%d", VSS_X, signal_y(wiring, LCD_VSS), RIGHT_X + 6,
			 low_y, KNOB_X, y);
	else
		svg_wire(VIOLET, "M%d %dH%dV%d", PIN_END_X, low_y, KNOB_X, y);

	svg_box(KNOB_X - 10, y - 18, 20, 36, PALE, INK);
	svg_shape(VIOLET, "M%d %dv16l14 -8z", KNOB_X - 24, y - 8);
	svg_text(KNOB_X + 16, y - 8, INK, SMALL BOLD, "Contrast");
	svg_text(KNOB_X + 16, y + 8, INK, SMALL, "10 kOhm");

	if (module && module->contrast_resistor) {
		svg_box(KNOB_X - 7, y + 30, 14, 32, PALE, INK);
		svg_text(KNOB_X + 16, y + 46, INK, SMALL, "%s", module->contrast_resistor);
	}
	if (module && module->needs_negative_supply) {
		svg_wire(VIOLET, "M%d %dh20", KNOB_X, low_y);
		svg_disc(KNOB_X, low_y, 5, VIOLET);
		svg_box(KNOB_X + 16, low_y - 20, 76, 40, PALE, INK);
		svg_text(KNOB_X + 54, low_y - 8, INK, SMALL CENTRED, "converter");
		svg_text(KNOB_X + 54, low_y + 8, VIOLET, SMALL CENTRED BOLD, "%g V",
			 module->negative_volts);
	}
}

static void draw_remark(const struct wiring *wiring, const struct wire *wire, int y)
{
	const struct part *part = wiring_part_on(wiring, wire->name);

	if (wire->danger)
		svg_text(REMARK_X, wire->to ? y : y - 10, RED, SMALL BOLD, "%s", wire->danger);
	else if (!wire->to && part && wire->signal != LCD_CONTRAST)
		svg_text(REMARK_X, y, INK, SMALL, "%s parts: see below", part->purpose);
	else if (!wire->to && !part)
		svg_text(REMARK_X, y, GREY, SMALL, "leave open");
}

static void draw_module_pin(const struct wiring *wiring, const struct wire *wire)
{
	const char *fill = wire->danger ? YELLOW : PALE, *colour = INK;
	int y = module_y(wiring, wire);

	if (wire->header_pin) {
		fill = colour_of(wire);
		colour = PAPER;
	}
	svg_box(PIN_X, y - 11, PIN_WIDTH, 22, fill, wire->danger ? RED : "none");
	if (wire->pin)
		svg_text(PIN_X + 26, y, colour, BOLD RIGHT, "%u", wire->pin);
	else
		svg_box(PIN_X + 3, y - 9, 28, 18, PAPER, "none");
	if (wire->to == NET_VSS || wire->signal == LCD_VSS)
		svg_disc(VSS_X, y, 5, INK);
	if (wire->to == NET_VDD || wire->signal == LCD_VDD)
		svg_disc(VDD_X, y, 5, RED);
	svg_text(PIN_X + 36, y, colour, BOLD, "%s", wire->name);
	label_wire(wiring, wire);
	draw_remark(wiring, wire, y);
}

/* The first pins of a connector, from the side with the printed 1 and from the other. */
static void draw_numbering(const struct wiring *wiring, int x, int y, bool mirrored)
{
	int rows = wiring->is_character ? 1 : 2;
	const char *upright = rows > 1 ? "If it has two rows:" : "From the printed 1:";

	svg_text(x, y, INK, SMALL, "%s", mirrored ? "Turned over:" : upright);
	for (int i = 0; i < 4 * rows; i++) {
		int pin_x = x + 10 + 22 * (mirrored ? 3 - i / rows : i / rows);
		int pin_y = y + 22 + 22 * (i % rows);

		if (i)
			svg_disc(pin_x, pin_y, 10, PALE);
		else
			svg_box(pin_x - 10, pin_y - 10, 20, 20, YELLOW, INK);
		svg_text(pin_x, pin_y, INK, SMALL CENTRED, "%d", i + 1);
	}
}

/* A part of two or three legs, with a wire to each side. Returns where the right one ends. */
static int draw_in_series(const struct part *part, int x, int y)
{
	const int wire = 8, width = 204, middle = x + wire + width / 2;
	const struct leg *legs = part->legs;

	svg_wire(INK, "M%d %dh%d", x, y, wire + width + wire);
	svg_box(x + wire, y - 18, width, 36, PALE, INK);
	svg_text(middle, y - 8, INK, SMALL CENTRED, "%s", part->type);
	svg_text(x + wire + 4, y + 9, GREY, SMALL, "%s", legs[0].name);
	svg_text(x + wire + width - 4, y + 9, GREY, SMALL RIGHT, "%s", legs[1].name);
	if (legs[2].net)
		svg_text(middle, y + 29, INK, SMALL CENTRED, "%s: %s", legs[2].name, legs[2].net);

	return x + wire + width + wire;
}

static void draw_backlight(const struct wiring *wiring)
{
	int x = MARGIN;

	for (const struct part *part = wiring->parts; part->type; part++) {
		if (strcmp(part->purpose, BACKLIGHT_CIRCUIT))
			continue;
		if (x == MARGIN)
			svg_text(x, BACKLIGHT_Y - 32, INK, BOLD,
				 "The backlight's circuit begins at %s and ends at VSS",
				 part->legs->net);
		x = draw_in_series(part, x, BACKLIGHT_Y);
	}
}

void picture_draw(const struct wiring *wiring, const char *title)
{
	svg_text(MARGIN, 24, INK, LARGE BOLD, "%s", title);
	svg_text(RIGHT_X, 24, INK, RIGHT, "Wires join only at a dot.");
	svg_text(PIN_X, TOP - 50, INK, BOLD, wiring->module ? "The module's connector, by number" :
		 "Write in the numbers from its datasheet");
	draw_board();
	draw_header(wiring);
	draw_rail(wiring, NET_VSS, VSS_X, INK);
	draw_rail(wiring, NET_VDD, VDD_X, RED);
	draw_contrast(wiring);
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		draw_module_pin(wiring, wire);

	draw_numbering(wiring, ASIDE_X, signal_y(wiring, LCD_D5) - 14, false);
	draw_numbering(wiring, KNOB_X + 6, signal_y(wiring, LCD_D5) - 14, true);
	draw_backlight(wiring);
}
