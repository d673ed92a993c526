// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay in memory: read from a blob, printed as source. References stay
 * with their properties as labels, so that dtc makes the fixups anew.
 *
 * The blob is dtc's own output, and is trusted.
 */

#include <endian.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

#define MAGIC		0xd00dfeed
#define STRUCTURE_AT	8
#define STRINGS_AT	12
#define BEGIN_NODE	1
#define PROPERTY	3
#define PADDED(len)	(((len) + 3) & ~3)

uint32_t get_cell(const char *bytes)
{
	uint32_t cell;

	memcpy(&cell, bytes, sizeof(cell));

	return be32toh(cell);
}

struct node *find_child(struct node *node, const char *name)
{
	for (node = node->children; node && strcmp(node->name, name); node = node->next)
		;

	return node;
}

struct node *find_phandle(struct node *node, uint32_t phandle)
{
	struct node *child, *found = node->phandle == phandle ? node : NULL;

	for (child = node->children; child && !found; child = child->next)
		found = find_phandle(child, phandle);

	return found;
}

/* The link to a property, or the end of the list if there is none. */
static struct property **find_link(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

struct property *find_property(struct node *node, const char *name)
{
	return *find_link(node, name);
}

void delete_property(struct node *node, const char *name)
{
	struct property **link = find_link(node, name);

	if (*link)
		*link = (*link)->next;
}

struct property *set_property(struct node *node, const char *name, const void *value, size_t len)
{
	struct property *property = calloc(1, sizeof(*property));

	if (!property || len >= MAX_VALUE)
		errx(1, "no room for %s", name);

	property->name = name;
	property->len = len;
	memcpy(property->value, value, len);
	delete_property(node, name);
	*find_link(node, name) = property;

	return property;
}

static struct node *read_node(const char **at, const char *strings)
{
	struct node *node = calloc(1, sizeof(*node));
	struct node **link;

	if (!node)
		err(1, "calloc");

	node->name = *at + 4;
	*at += 4 + PADDED(strlen(node->name) + 1);

	while (get_cell(*at) == PROPERTY) {
		const char *name = strings + get_cell(*at + 8);
		uint32_t len = get_cell(*at + 4);

		if (strcmp(name, "phandle"))
			set_property(node, name, *at + 12, len);
		else
			node->phandle = get_cell(*at + 12);
		*at += 12 + PADDED(len);
	}

	for (link = &node->children; get_cell(*at) == BEGIN_NODE; link = &(*link)->next)
		*link = read_node(at, strings);
	*at += 4;

	return node;
}

/* Each string of a fixup is "/path:property:offset". */
static void label_outer_references(struct node *root, struct property *fixup)
{
	char *next = fixup->value;

	while (next < fixup->value + fixup->len) {
		char *offset = next, *path, *name;
		struct node *node = root;

		next += strlen(next) + 1;
		path = strsep(&offset, ":") + 1;
		name = strsep(&offset, ":");
		while (path)
			node = find_child(node, strsep(&path, "/"));
		find_property(node, name)->label[atoi(offset)] = fixup->name;
	}
}

/* @fixups mirrors @node, with a list of offsets in place of each value. */
static void label_inner_references(struct node *node, struct node *fixups)
{
	struct property *fixup;
	struct node *child;
	size_t i;

	for (fixup = fixups->properties; fixup; fixup = fixup->next) {
		struct property *property = find_property(node, fixup->name);

		for (i = 0; i < fixup->len; i += 4) {
			uint32_t offset = get_cell(fixup->value + i);
			char *label;

			if (asprintf(&label, "node%u", get_cell(property->value + offset)) < 0)
				err(1, "asprintf");
			property->label[offset] = label;
		}
	}

	for (child = fixups->children; child; child = child->next)
		label_inner_references(find_child(node, child->name), child);
}

struct node *read_overlay(const char *path)
{
	static char blob[1 << 16];
	FILE *file = fopen(path, "rb");
	struct node *root, *fixups;
	struct property *fixup;
	const char *at;

	if (!file)
		err(1, "%s", path);
	if (fread(blob, 1, sizeof(blob), file) == sizeof(blob) || get_cell(blob) != MAGIC)
		errx(1, "%s is not a compiled overlay of under 64 KiB", path);
	fclose(file);

	at = blob + get_cell(blob + STRUCTURE_AT);
	root = read_node(&at, blob + get_cell(blob + STRINGS_AT));

	fixups = find_child(root, "__fixups__");
	for (fixup = fixups ? fixups->properties : NULL; fixup; fixup = fixup->next)
		label_outer_references(root, fixup);
	fixups = find_child(root, "__local_fixups__");
	if (fixups)
		label_inner_references(root, fixups);

	return root;
}

static void print_property(const struct property *property)
{
	size_t i = 0;

	printf("%s", property->name);
	while (i < property->len) {
		printf(i ? ", " : " = ");
		if (property->label[i]) {
			printf("<&%s>", property->label[i]);
			i += 4;
		} else {
			printf("[%02hhx]", property->value[i++]);
		}
	}
	puts(";");
}

void print_node(const struct node *node)
{
	const struct property *property;
	const struct node *child;

	if (node->phandle)
		printf("node%u: ", node->phandle);
	printf("%s {\n", node->name);
	for (property = node->properties; property; property = property->next)
		print_property(property);
	for (child = node->children; child; child = child->next)
		print_node(child);
	puts("};");
}
