// SPDX-License-Identifier: GPL-2.0-only
/*
 * The time and the date, in the user's locale.
 */

#include <langinfo.h>
#include <locale.h>

#include "ready.h"

/* Not the numbers, which the notation and the options have with a point. */
static const char *locale_format(nl_item item)
{
	static bool is_set;

	if (!is_set)
		setlocale(LC_TIME, "");
	is_set = true;

	return nl_langinfo(item);
}

static bool has_twelve_hours(void)
{
	return strstr(locale_format(T_FMT), "%r") || strstr(locale_format(T_FMT), "%I");
}

static char *format_now(const char *format)
{
	time_t seconds = g_get_real_time() / SECOND;
	char words[256] = "";

	strftime(words, sizeof(words), format, localtime(&seconds));

	return g_strdup(words);
}

char *ready_time(bool with_half_of_day)
{
	const char *twelve_hours = with_half_of_day ? "%-I:%M %p" : "%-I:%M";

	return format_now(has_twelve_hours() ? twelve_hours : "%H:%M");
}

/* The locale has no long date without the year, but its short one tells the order. */
static const char *date_format(void)
{
	const char *format = locale_format(D_FMT), *day = strstr(format, "d");
	bool is_latin = g_str_is_ascii(locale_format(MON_1));

	if (!g_str_is_ascii(format))
		return "%x %A";
	if (day && strchr(day, 'm'))
		return day[1] == '.' && is_latin ? "%A, %-d. %B" : "%A %-d %B";

	return strstr(format, "%Y-") || strstr(format, "%F") ? "%A %-d %B" : "%A, %B %-d";
}

struct next_change ready_clock(GString *lines)
{
	g_autofree char *time = ready_time(false), *date = format_now(date_format());
	g_autofree char *half = format_now(has_twelve_hours() ? "\t%p" : "");

	g_string_append_printf(lines, "big %s\ntext %s%s\n", time, date, half);

	return (struct next_change){ 60, -1 };
}
