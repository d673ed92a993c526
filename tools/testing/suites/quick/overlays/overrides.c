// SPDX-License-Identifier: GPL-2.0-only
/*
 * overrides OVERLAY.dtbo PARAMETERS: apply parameters as the Raspberry Pi's
 * firmware does, and print the source of an overlay that needs none.
 *
 * Only the forms that dts/ uses are known. Any other is an error. A value that a
 * target refuses ends its parameter there, and makes the exit status 3.
 */

#include <endian.h>
#include <err.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

static jmp_buf refusal;

#define refuse(...)	(warnx(__VA_ARGS__), longjmp(refusal, 1))

/* Returns -1 for a word that is none. */
static long parse_number(const char *value)
{
	static const char * const words[] = {
		"false", "true", "off", "on", "no", "yes", "n", "y", "0", "down",
	};
	char *end;
	size_t i;

	for (i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(value, words[i]))
			return i % 2;

	if (!strcmp(value, "up"))
		return 2;

	i = strtoul(value, &end, 0);

	return *end ? -1 : i;
}

static uint32_t to_number(const char *value)
{
	if (parse_number(value) < 0)
		refuse("'%s' is not a number", value);

	return parse_number(value);
}

/*
 * "a=b" maps a to b, "=b" maps all else to b, and an empty entry leaves all
 * else as it is. The firmware never sees an empty entry at the end.
 */
static const char *look_up(char *table, const char *key)
{
	const char *otherwise = NULL;

	table = strsep(&table, "}");
	while (table && *table) {
		char *result = strsep(&table, ",");
		const char *entry = strsep(&result, "=");

		if (*entry && !strcmp(entry, key))
			return result ?: key;
		if (!*entry && !otherwise)
			otherwise = result ?: key;
	}
	if (!otherwise)
		refuse("'%s' is not one of the choices", key);

	return otherwise;
}

static struct node *fragment_body(struct node *fragment)
{
	return find_child(fragment, "__overlay__") ?: find_child(fragment, "__dormant__");
}

/*
 * "+N" wakes fragment N and "-N" puts it to sleep; "=N" wakes it if the value is
 * true, and "!N" if it is false. Here any unknown word is true: the worst case.
 */
static void switch_fragments(struct node *root, char *list, const char *value)
{
	bool truth = parse_number(value);

	while (*list) {
		char sign = *list, name[32];
		struct node *fragment;
		bool wake;

		snprintf(name, sizeof(name), "fragment@%lu", strtoul(list + 1, &list, 0));
		fragment = find_child(root, name);
		if (!fragment || !strchr("+-=!", sign))
			errx(1, "cannot apply '%c' to %s", sign, name);
		wake = sign == '+' || sign == (truth ? '=' : '!');
		fragment_body(fragment)->name = wake ? "__overlay__" : "__dormant__";
	}
}

static void set_cell(struct node *node, const char *name, size_t offset, uint32_t number)
{
	struct property *property = find_property(node, name) ?: set_property(node, name, "", 0);
	uint32_t cell = htobe32(number);

	if (offset + sizeof(cell) > MAX_VALUE)
		errx(1, "no room for %s", name);
	if (property->len < offset + sizeof(cell))
		property->len = offset + sizeof(cell);
	memcpy(property->value + offset, &cell, sizeof(cell));
	property->label[offset] = NULL;
}

/* @target is a property's name, its type, and perhaps "=literal" or "{table}". */
static void set_target(struct node *node, char *target, const char *value)
{
	char *source = target + strcspn(target, "={");
	char *type = target + strcspn(target, ".;:#?![={");
	const char *name = strndup(target, type - target);

	if (*source == '{')
		value = look_up(source + 1, value);
	else if (*source == '=')
		value = source + 1;

	if (type == source && !strcmp(name, "name"))
		node->name = value;
	else if (type == source)
		set_property(node, name, value, strlen(value) + 1);
	else if (*type == ':')
		set_cell(node, name, atoi(type + 1), to_number(value));
	else if (*type != '?' && *type != '!')
		errx(1, "cannot apply %s", target);
	else if (!to_number(value) == (*type == '!'))
		set_property(node, name, "", 0);
	else
		delete_property(node, name);
}

/* An override is a list of pairs: a phandle, or 0 for fragments, and a string. */
static void apply(struct node *root, const char *name, const char *value)
{
	struct node *overrides = find_child(root, "__overrides__");
	struct property *override = overrides ? find_property(overrides, name) : NULL;
	const char *at;

	if (!override)
		errx(1, "there is no parameter '%s'", name);

	for (at = override->value; at < override->value + override->len; at += strlen(at + 4) + 5) {
		if (get_cell(at))
			set_target(find_phandle(root, get_cell(at)), strdup(at + 4), value);
		else
			switch_fragments(root, strdup(at + 4), value);
	}
}

/* A fragment that targets the overlay itself is merged there, and is then spent. */
static void merge_inner(struct node *root, struct node *fragment)
{
	struct property *target = find_property(fragment, "target");
	struct node *body = find_child(fragment, "__overlay__");
	struct node *node = target ? find_phandle(root, get_cell(target->value)) : NULL;
	struct property *from, *to;

	if (!body || !node)
		return;
	if (body->children)
		errx(1, "cannot merge the nodes of %s", fragment->name);

	for (from = body->properties; from; from = from->next) {
		to = set_property(node, from->name, from->value, from->len);
		memcpy(to->label, from->label, sizeof(to->label));
	}
	body->name = "__dormant__";
}

static bool accepts(struct node *root, const char *name, const char *value)
{
	if (setjmp(refusal))
		return false;
	apply(root, name, value);

	return true;
}

int main(int argc, char **argv)
{
	struct node *root, *node;
	int status = 0;
	char *list;

	if (argc != 3)
		errx(2, "usage: overrides OVERLAY.dtbo NAME[=VALUE],...");

	root = read_overlay(argv[1]);

	for (list = argv[2]; list && *list;) {
		char *value = strsep(&list, ",");
		const char *name = strsep(&value, "=");

		if (!accepts(root, name, value ?: "true"))
			status = 3;
	}

	for (node = root->children; node; node = node->next)
		merge_inner(root, node);

	puts("/dts-v1/;\n/plugin/;\n/ {");
	for (node = root->children; node; node = node->next)
		if (find_child(node, "__overlay__"))
			print_node(node);
	puts("};");

	return status;
}
