// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays' parameters, as dts/README describes them. They are written to config.txt
 * in this order. The overlays suite holds these tables against the overlays themselves.
 */

#include "overlay.h"

#define MODULE(id)		{ id, .kind = PARAMETER_MODULE }
#define DATA(n, gpio)		{ "d" #n, PARAMETER_LINE, gpio, .property = "data-gpios", n }
#define LINE(id, gpio, name)	{ id, PARAMETER_LINE, gpio, .property = name "-gpios" }
#define WIRED(id, gpio)		{ id, PARAMETER_OPTIONAL_LINE, gpio, .property = id "-gpios" }
#define UNWIRED(id, gpio)	{ id, PARAMETER_OPTIONAL_LINE, gpio, true, .property = id "-gpios" }
#define FLAG(id)		{ id, .kind = PARAMETER_FLAG }
#define NUMBER(id, n, min, max)	{ id, PARAMETER_NUMBER, n, .least = min, .most = max }
#define ONE_OF(id, n, list)	{ id, PARAMETER_NUMBER, n, .choices = list }
#define WORD(id, list)		{ id, PARAMETER_WORD, .choices = list }

/* A default of 0 for the RAM or the clock means that it follows from the size. */
static const struct parameter t6963c[] = {
	ONE_OF("id", 0, "0|1"),
	MODULE("lh240128d"), MODULE("wg240128b"), MODULE("m4157"), MODULE("pg24064"),
	NUMBER("width", 240, 8, 640), NUMBER("height", 128, 8, 256), ONE_OF("font", 8, "6|8"),

	DATA(0, 20), DATA(1, 21), DATA(2, 22), DATA(3, 23),
	DATA(4, 24), DATA(5, 25), DATA(6, 26), DATA(7, 27),
	LINE("wr", 5, "wr"), LINE("cd", 16, "cd"), WIRED("ce", 6), WIRED("reset", 17),
	UNWIRED("rd", 4), UNWIRED("dir", 13), UNWIRED("fs", 19), UNWIRED("vdd", 12),
	UNWIRED("backlight", 18), FLAG("backlight-pwm"), NUMBER("brightness", 100, 0, 100),

	FLAG("data-inv"), FLAG("wr-inv"), FLAG("cd-inv"), FLAG("ce-inv"), FLAG("reset-inv"),
	FLAG("rd-inv"), FLAG("dir-inv"), FLAG("fs-inv"), FLAG("vdd-inv"), FLAG("backlight-inv"),

	NUMBER("width-mm", 0, 0, 1000), NUMBER("height-mm", 0, 0, 1000),
	NUMBER("ram", 0, 2048, 65536), FLAG("dual-scan"), WORD("glass", "positive|negative"),
	ONE_OF("rotate", 0, "0|90|180|270"), ONE_OF("depth", 1, "1|16|32"), FLAG("invert"),
	NUMBER("threshold", 128, 1, 255), FLAG("dither"), FLAG("text"), WORD("rom", "0101|0201"),
	FLAG("keep-picture"), NUMBER("fps", 20, 1, 100), NUMBER("repair", 10000, 0, 86400000),

	NUMBER("clock", 0, 100000, 10000000), NUMBER("wait-data", 16, 1, 1024),
	NUMBER("wait-cmd", 32, 1, 1024), NUMBER("wait-reg", 64, 1, 1024),
	NUMBER("cable", 1000, 0, 20000), NUMBER("reset-delay", 200, 0, 5000),
	WORD("check", "commands|always"), FLAG("no-scroll"), FLAG("no-tiles"), FLAG("posted"),
	{ }
};

/* On four lines, the first of "data-gpios" is DB4. */
static const struct parameter ks0072[] = {
	ONE_OF("id", 0, "0|1|2|3"), FLAG("8bit"),

	DATA(0, 20), DATA(1, 21), DATA(2, 22), DATA(3, 23),
	DATA(4, 8), DATA(5, 9), DATA(6, 10), DATA(7, 11),
	LINE("en", 12, "enable"), LINE("rs", 7, "rs"),
	UNWIRED("rw", 13), UNWIRED("dir", 19), UNWIRED("reset", 17), UNWIRED("backlight", 18),

	FLAG("data-inv"), FLAG("en-inv"), FLAG("rs-inv"), FLAG("rw-inv"), FLAG("dir-inv"),
	FLAG("reset-inv"), FLAG("backlight-inv"),

	NUMBER("width", 16, 1, 16), ONE_OF("addressing", 2, "1|2"), WORD("pin-config", "a|b"),
	FLAG("keep-picture"), NUMBER("repair", 10000, 0, 86400000),
	{ }
};

_Static_assert(sizeof(t6963c) / sizeof(*t6963c) <= MAX_PARAMETERS, "room for each value");

bool overlay_init(struct overlay *overlay, const char *name)
{
	if (!strcmp(name, "t6963c"))
		*overlay = (struct overlay){ "t6963c", .parameters = t6963c };
	else if (!strcmp(name, "ks0072"))
		*overlay = (struct overlay){ "ks0072", .parameters = ks0072 };
	else
		return false;

	return true;
}

const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name)
{
	for (const struct parameter *parameter = overlay->parameters; parameter->name; parameter++)
		if (!strcmp(parameter->name, name))
			return parameter;

	return NULL;
}
