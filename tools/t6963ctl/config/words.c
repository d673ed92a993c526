// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a parameter twice over: as the firmware does, and as its writer meant it.
 */

#include "words.h"

#define NOT_A_NUMBER	(-1)

static bool is_one_of(const char *value, const char *list)
{
	g_auto(GStrv) choices = g_strsplit(list, "|", 0);

	return g_strv_contains((const char * const *)choices, value);
}

/* The firmware's words for 1 and 0 are in lower case, and a leading 0 means octal. */
static gint64 firmware_number(const char *value)
{
	guint64 number;
	char *rest;

	if (is_one_of(value, "true|on|yes|y|up|down"))
		return 1;
	if (is_one_of(value, "false|off|no|n"))
		return 0;

	number = g_ascii_strtoull(value, &rest, 0);

	if (!g_ascii_isdigit(*value) || *rest || number > G_MAXUINT32)
		return NOT_A_NUMBER;
	return number;
}

bool means_off(const char *value)
{
	return g_regex_match_simple("^\\s*(off|no?|false|disabled?|0)\\b", value, G_REGEX_RAW, 0);
}

static bool is_switch(const struct parameter *parameter)
{
	return parameter->kind == PARAMETER_MODULE || parameter->kind == PARAMETER_FLAG;
}

static char *judge_pin(struct reading *reading, const char *value, gint64 gpio)
{
	const char *name = reading->parameter->name;

	if (reading->parameter->kind == PARAMETER_LINE && !g_ascii_isdigit(*value))
		return g_strdup_printf("%s needs the number of a GPIO", name);
	if (reading->parameter->kind == PARAMETER_OPTIONAL_LINE && gpio <= 1)
		strcpy(reading->meant, gpio ? "on" : "off");
	if (gpio < HEADER_GPIOS)
		return NULL;

	reading->off_header = MIN(gpio, G_MAXINT);
	if (header_gpio_at(gpio) != NO_GPIO) {
		sprintf(reading->guesses[0], "%d", header_gpio_at(gpio));
		return g_strdup_printf("GPIO %s is not on the header, and may be the Wi-Fi's. "
				       "For header pin %s, write %s=%s", value, value, name,
				       reading->guesses[0]);
	}
	if (!strcmp(name, "backlight")) {
		strcpy(reading->guesses[0], "on");
		return g_strdup_printf("GPIO %s is not on the header. "
				       "For a percentage, give backlight-pwm and brightness=%s",
				       value, value);
	}

	return g_strdup_printf("GPIO %s is not on the header", value);
}

/* For a value that the firmware takes as a number. Returns the mistake, or NULL. */
static char *judge_number(struct reading *reading, const char *value, gint64 number)
{
	const struct parameter *parameter = reading->parameter;
	const char *name = parameter->name;

	snprintf(reading->meant, sizeof(reading->meant), "%u", (unsigned int)number);
	if (is_switch(parameter))
		strcpy(reading->meant, number ? "on" : "off");

	if (!strcmp(name, "backlight-pwm") && number > 1) {
		strcpy(reading->guesses[0], "on");
		return g_strdup_printf("this takes no number, and moves no pin. "
				       "Give backlight=%s or brightness=%s as well", value, value);
	}
	if (is_switch(parameter))
		return number > 1 ? g_strdup_printf("%s takes no number", name) : NULL;
	if (value[0] == '0' && g_ascii_isdigit(value[1]) && number != atoi(value)) {
		sprintf(reading->guesses[0], "%d", atoi(value));
		strcpy(reading->guesses[1], reading->meant);
		return g_strdup_printf("a leading 0 means octal, so this is %s%s. "
				       "Write %s=%d or %s=%s", parameter->property ? "GPIO " : "",
				       reading->meant, name, atoi(value), name, reading->meant);
	}
	if (parameter->property)
		return judge_pin(reading, value, number);
	if (!parameter->choices && (number < parameter->least || number > parameter->most))
		return g_strdup_printf("%s must be from %u to %u", name, parameter->least,
				       parameter->most);

	return NULL;
}

/* What becomes of a value that the firmware cannot read. */
static char *describe_refusal(const struct parameter *parameter, const char *value)
{
	if (!*value && parameter->kind == PARAMETER_LINE)
		return g_strdup("with no value, this is GPIO 0");
	if (!*value)
		return g_strdup_printf("with no value, this is %s",
				       parameter->kind == PARAMETER_NUMBER ? "0" : "off");

	switch (parameter->kind) {
	case PARAMETER_MODULE:
		return g_strdup_printf("the firmware does not know \"%s\", and may take it for on",
				       value);
	case PARAMETER_OPTIONAL_LINE:
		return g_strdup_printf("the firmware cannot read \"%s\", and leaves the line out",
				       value);
	case PARAMETER_LINE:
		return g_strdup_printf("the firmware cannot read \"%s\", and keeps GPIO %u", value,
				       parameter->usual);
	default:
		return g_strdup_printf("the firmware cannot read \"%s\", and ignores it", value);
	}
}

static char *judge(struct reading *reading, const char *value)
{
	const struct parameter *parameter = reading->parameter;
	gint64 number = firmware_number(value);
	g_autofree char *choices = NULL;
	char *mistake = NULL;

	if (parameter->kind != PARAMETER_WORD && number == NOT_A_NUMBER)
		return describe_refusal(parameter, value);

	if (parameter->kind == PARAMETER_WORD)
		g_strlcpy(reading->meant, value, sizeof(reading->meant));
	else
		mistake = judge_number(reading, value, number);

	if (mistake || !parameter->choices || is_one_of(reading->meant, parameter->choices))
		return mistake;

	choices = g_strdelimit(g_strdup(parameter->choices), "|", ' ');

	return g_strdup_printf("%s must be one of: %s", parameter->name, choices);
}

/* @value without the quotes, comments and prefixes that people add and the firmware rejects. */
static char *tidy(const char *value)
{
	g_autofree char *lower = g_ascii_strdown(value, strcspn(value, "#"));
	const char *start = g_strstrip(g_strdelimit(lower, "\"", ' '));

	if (is_one_of(start, "none|nc"))
		return g_strdup("off");
	if (g_regex_match_simple("^(gpio|bcm) ?[0-9]", start, G_REGEX_RAW, 0))
		start += strcspn(start, "0123456789");
	/* Drop leading zeros from a number that cannot be octal, such as 08. */
	if (firmware_number(start) == NOT_A_NUMBER && !g_str_has_prefix(start, "0x"))
		start += strspn(start, "0");

	return g_strdup(start);
}

struct reading overlay_read(const struct overlay *overlay, const char *word)
{
	g_autofree char *name = g_strndup(word, strcspn(word, "="));
	g_autofree char *tidy_name = g_strstrip(g_ascii_strdown(name, strcspn(name, "#")));
	bool has_value = word[strlen(name)] && !strchr(name, '#');
	const char *value = has_value ? word + strlen(name) + 1 : "true";
	g_autofree char *tidy_value = tidy(value), *mistake = NULL;
	struct reading reading = { .parameter = overlay_parameter(overlay, tidy_name) };
	struct reading tidied = reading;
	const char *cause = strpbrk(value, "# \t") ?
			    "a comment or a space is part of the value: " : "";

	if (!reading.parameter) {
		reading.mistake = g_strdup_printf("%s has no such parameter", overlay->name);
		return reading;
	}

	if (strcmp(name, tidy_name))
		mistake = g_strdup("the firmware ignores a name with capitals or spaces");
	else
		mistake = judge(&reading, value);
	if (!mistake)
		return reading;

	tidied.mistake = judge(&tidied, tidy_value);
	if (tidied.mistake) {
		*tidied.meant = '\0';
		if (strcmp(name, tidy_name) || strcmp(value, tidy_value))
			tidied.off_header = 0;
		return tidied;
	}

	tidied.mistake = g_strdup_printf("%s%s. Write %s=%s",
					 cause, mistake, tidy_name, tidied.meant);

	return tidied;
}
