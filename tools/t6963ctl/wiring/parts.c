// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts between the Pi and the module, and the net of each leg.
 *
 * No input may be above the module's VDD. So whatever drives one, or makes its negative
 * supply, is fed from VDD, and is dead whenever the module is.
 */

#include "wiring.h"

#define CHANNELS		8	/* of a buffer or a shifter */
#define PI_SPARE_MILLIAMPS	350	/* a brighter backlight gets a supply of its own */

#define LEGS(...)	((const struct leg[]){ __VA_ARGS__, { } })

/* A line on its way through a buffer. */
struct channel {
	const char *from, *to;
};

static const char *new_point(struct wiring *wiring)
{
	return interned("point %u", ++wiring->points);
}

/* Numbered legs are kept in order. */
static void add_leg(struct part *part, const char *name, const char *net)
{
	struct leg *leg = part->legs;

	while (leg->net)
		leg++;
	for (; leg > part->legs && atoi(leg[-1].name) > atoi(name); leg--)
		*leg = leg[-1];
	*leg = (struct leg){ name, g_intern_string(net) };
}

static void add_numbered_leg(struct part *part, unsigned int number, const char *net)
{
	add_leg(part, interned("%u", number), net);
}

static struct part *add_part(struct wiring *wiring, const char *purpose, const char *type,
			     const struct leg *legs)
{
	struct part *part = wiring->parts;

	while (part->type)
		part++;
	g_assert(part < wiring->parts + MAX_PARTS);
	*part = (struct part){ .purpose = purpose, .type = type };
	for (; legs->net; legs++)
		add_leg(part, legs->name, legs->net);

	return part;
}

/* A resistor or a small capacitor, whose legs are alike. */
static void add_between(struct wiring *wiring, const char *purpose, const char *value,
			const char *one, const char *other)
{
	add_part(wiring, purpose, value, LEGS({ "", one }, { "", other }));
}

static const char *net_of_line(const struct wiring *wiring, const char *line)
{
	return net_of_gpio(overlay_gpio(wiring->overlay, line));
}

/* Keeps a line at its idle level while nothing drives it, against the Pi's own pull. */
static void add_pull(struct wiring *wiring, const char *purpose, const char *line, bool up)
{
	int gpio = overlay_gpio(wiring->overlay, line);
	bool has_i2c_pull_up = gpio == 2 || gpio == 3;	/* of 1.8 kOhm */

	add_between(wiring, purpose, has_i2c_pull_up ? "470 Ohm" : "4.7 kOhm", net_of_gpio(gpio),
		    up ? net_of_supply(HEADER_PIN_3V3) : NET_VSS);
}

static void add_strobe_pulls(struct wiring *wiring)
{
	for (const char **line = STROBES; *line; line++) {
		int gpio = overlay_gpio(wiring->overlay, *line);
		bool idles_high = strobe_idles_high(wiring->overlay, *line);

		if (gpio != NO_GPIO &&
		    (!header_pin_of(gpio) || !wiring_pin_suits(wiring->overlay, *line, gpio)))
			add_pull(wiring, "idle strobes", *line, idles_high);
	}
}

static void add_transistor(struct wiring *wiring, const char *purpose, unsigned int milliamps,
			   const char *drain, const char *gate)
{
	const char *type = "N-MOSFET, on at 3.3 V";

	add_part(wiring, purpose, milliamps ? interned("%s, %u mA", type, milliamps) : type,
		 LEGS({ "drain", drain }, { "source", NET_VSS }, { "gate", gate }));
}

static void add_contrast(struct wiring *wiring)
{
	const struct module *module = wiring->module;
	const char *low = wiring->is_character ? "VSS" : "VEE";

	if (module && module->contrast_resistor) {
		low = new_point(wiring);
		add_between(wiring, "contrast", module->contrast_resistor, "VEE", low);
	}
	add_part(wiring, "contrast", "Potentiometer, 10 kOhm",
		 LEGS({ "first leg", low }, { "middle leg", "V0" }, { "last leg", "VDD" }));

	if (module && module->needs_negative_supply)
		add_part(wiring, "negative supply",
			 interned("Converter to %g V", module->negative_volts),
			 LEGS({ "input", "VDD" }, { "ground", "VSS" }, { "output", "VEE" }));
}

/* The T6963C needs RESET low at power-on. The diode empties the capacitor with VDD. */
static void add_reset(struct wiring *wiring)
{
	const struct wire *reset = wiring_find(wiring, LCD_RESET);

	if (reset->to != NET_VDD)
		add_between(wiring, "reset", "10 kOhm", "RESET", "VDD");
	if (!wiring->is_character) {
		add_part(wiring, "reset", "4.7 uF", LEGS({ "plus", "RESET" }, { "minus", "VSS" }));
		add_part(wiring, "reset", "Diode BAT85",
			 LEGS({ "ring", "VDD" }, { "other end", "RESET" }));
	}
	if (reset->gpio != NO_GPIO) {
		add_transistor(wiring, "reset", 0, "RESET", reset->to);
		add_pull(wiring, "reset", "reset", false);
	}
}

static void add_switch(struct wiring *wiring)
{
	const char *supply = net_of_supply(HEADER_PIN_5V);
	bool is_inverted = overlay_inverts(wiring->overlay, "vdd");

	add_part(wiring, "switch", is_inverted ? "TPS2041B, SOIC-8" : "TPS2051B, SOIC-8",
		 LEGS({ "1", "VSS" }, { "2", supply }, { "3", supply },
		      { "4", net_of_line(wiring, "vdd") },
		      { "6", "VDD" }, { "7", "VDD" }, { "8", "VDD" }));
	add_between(wiring, "switch", "100 nF", supply, "VSS");
	add_pull(wiring, "switch", "vdd", false);
}

/*
 * A 74LVC8T245 drives side B while DIR is high, and takes DIR at the level of side A's supply.
 * So if the direction line is high for a read, side A faces the module, and that line needs a
 * buffer. Returns the buffer's channel, or an empty one if none is needed.
 */
static struct channel add_shifter(struct wiring *wiring)
{
	const char *line = wiring_has(wiring, "dir") ? "dir" : wiring->is_character ? "rw" : "rd";
	bool module_is_a = !!strcmp(line, "rd") != overlay_inverts(wiring->overlay, line);
	const char *pi_supply = net_of_supply(HEADER_PIN_3V3), *turn = net_of_line(wiring, line);
	const char *dir = module_is_a ? new_point(wiring) : turn;
	const char *supply_a = module_is_a ? "VDD" : pi_supply;
	const char *supply_b = module_is_a ? pi_supply : "VDD";
	const struct wire *data = wiring_find(wiring, LCD_D0);
	struct part *shifter, *pull_ups;

	shifter = add_part(wiring, "shifter", "74LVC8T245",
			   LEGS({ "1", supply_a }, { "2", dir }, { "11", "VSS" }, { "12", "VSS" },
				{ "13", "VSS" }, { "22", "VSS" }, { "23", supply_b },
				{ "24", supply_b }));
	add_between(wiring, "shifter", "100 nF", "VDD", "VSS");
	add_between(wiring, "shifter", "100 nF", pi_supply, "VSS");
	/* While the shifter reads and the module does not answer, nothing drives these lines. */
	pull_ups = add_part(wiring, "shifter", "47 kOhm", LEGS({ "", "VDD" }));

	for (unsigned int i = 0; i < CHANNELS; i++) {
		const char *pi = data[i].to ?: "VSS", *module = data[i].to ? data[i].name : "VSS";

		add_numbered_leg(shifter, 3 + i, module_is_a ? module : pi);
		add_numbered_leg(shifter, 21 - i, module_is_a ? pi : module);
		if (data[i].to)
			add_leg(pull_ups, "", module);
	}

	return module_is_a ? (struct channel){ turn, dir } : (struct channel){ };
}

/* These chips go one way only, and their inputs have no diode that would feed a dead VDD. */
static void add_buffer(struct wiring *wiring, bool inverting, const struct channel *channels,
		       unsigned int count)
{
	const char *purpose = interned("buffer %c", 'A' + wiring->buffers++);
	struct part *buffer;

	buffer = add_part(wiring, purpose, inverting ? "74AHCT540" : "74AHCT541",
			  LEGS({ "1", "VSS" }, { "10", "VSS" }, { "19", "VSS" }, { "20", "VDD" }));
	for (unsigned int i = 0; i < CHANNELS; i++) {
		add_numbered_leg(buffer, 2 + i, i < count ? channels[i].from : "VSS");
		if (i < count)
			add_numbered_leg(buffer, 18 - i, channels[i].to);
	}
	add_between(wiring, purpose, "100 nF", "VDD", "VSS");
}

static bool needs_buffer(const struct wiring *wiring, const struct wire *wire, bool inverting)
{
	if (wire->gpio == NO_GPIO || wire->inverted != inverting || wiring_part_in(wiring, wire))
		return false;

	/* Many modules pull FS up to 5 V. */
	return wiring->buffered || wire->inverted || wire->signal == LCD_FS;
}

/* If the lines do not fit one chip, the data lines get the second. */
static void add_buffers(struct wiring *wiring, bool inverting, struct channel extra)
{
	struct channel channels[MAX_CONNECTOR_PINS];
	unsigned int count = 0, controls;

	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (!wire_is_data(wire) && needs_buffer(wiring, wire, inverting))
			channels[count++] = (struct channel){ wire->to, wire->name };
	if (extra.from)
		channels[count++] = extra;
	controls = count;
	for (const struct wire *wire = wiring->wires; wire->name; wire++)
		if (wire_is_data(wire) && needs_buffer(wiring, wire, inverting))
			channels[count++] = (struct channel){ wire->to, wire->name };

	if (count > CHANNELS) {
		add_buffer(wiring, inverting, channels, controls);
		add_buffer(wiring, inverting, channels + controls, count - controls);
	} else if (count) {
		add_buffer(wiring, inverting, channels, count);
	}
}

/* The backlight's transistor, and for "backlight-inv" another that inverts. */
static void add_backlight_switch(struct wiring *wiring, const char *minus, unsigned int milliamps)
{
	static const char purpose[] = "backlight's gate";
	const char *gpio = net_of_line(wiring, "backlight");
	const char *gate = overlay_inverts(wiring->overlay, "backlight") ? new_point(wiring) : gpio;

	add_transistor(wiring, BACKLIGHT_CIRCUIT, 2 * milliamps, minus, gate);
	if (gate != gpio) {
		add_transistor(wiring, purpose, 0, gate, gpio);
		add_between(wiring, purpose, "10 kOhm", gate, "VDD");
	}
	add_pull(wiring, purpose, "backlight", false);
}

static void add_backlight(struct wiring *wiring)
{
	static const struct backlight unknown = { .resistor = "Resistor", "plus", "minus" };
	bool is_known = wiring->module && wiring->module->backlight.milliamps;
	const struct backlight *light = is_known ? &wiring->module->backlight : &unknown;
	const char *plus = light->resistor ? net_of_supply(HEADER_PIN_BACKLIGHT) : "VDD";
	const char *minus = "VSS";

	if (light->milliamps > PI_SPARE_MILLIAMPS) {
		plus = new_point(wiring);
		add_part(wiring, BACKLIGHT_CIRCUIT, "Its own supply, 5 V, 1 A",
			 LEGS({ "minus", "VSS" }, { "plus", plus }));
	}
	if (light->resistor) {
		const char *supply = plus;

		plus = light->plus ? new_point(wiring) : "BLA";
		add_between(wiring, BACKLIGHT_CIRCUIT, light->resistor, supply, plus);
	}

	if (!light->minus)
		minus = "BLK";
	else if (wiring_has(wiring, "backlight"))
		minus = new_point(wiring);
	add_part(wiring, BACKLIGHT_CIRCUIT, "The module's LED",
		 LEGS({ light->plus ?: "plus", plus }, { light->minus ?: "minus", minus }));

	if (wiring_has(wiring, "backlight"))
		add_backlight_switch(wiring, minus, light->milliamps);
}

void parts_add_all(struct wiring *wiring)
{
	struct channel turn = { };

	add_contrast(wiring);
	add_reset(wiring);
	if (wiring->switched)
		add_switch(wiring);
	if (wiring->reads)
		turn = add_shifter(wiring);
	add_buffers(wiring, false, turn);
	add_buffers(wiring, true, (struct channel){ });
	add_strobe_pulls(wiring);
	/* The Displaytech's datasheet knows of no backlight. */
	if (!wiring->is_character || wiring_has(wiring, "backlight"))
		add_backlight(wiring);
}
