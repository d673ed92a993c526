/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <stddef.h>
#include <stdint.h>

#define MAX_VALUE	1024

/**
 * struct property - a property of an overlay
 * @next: of the same node
 * @name: its name
 * @len: bytes in @value
 * @value: its bytes
 * @label: for each offset, the label that the cell there refers to, or NULL
 */
struct property {
	struct property *next;
	const char *name;
	size_t len;
	char value[MAX_VALUE];
	const char *label[MAX_VALUE];
};

/**
 * struct node - a node of an overlay
 * @next: its sibling
 * @children: the first child
 * @properties: the first property; "phandle" is not among them
 * @name: its name, with the unit address
 * @phandle: its phandle, or 0
 */
struct node {
	struct node *next, *children;
	struct property *properties;
	const char *name;
	uint32_t phandle;
};

uint32_t get_cell(const char *bytes);

struct node *find_child(struct node *node, const char *name);
struct node *find_phandle(struct node *node, uint32_t phandle);
struct property *find_property(struct node *node, const char *name);
struct property *set_property(struct node *node, const char *name, const void *value, size_t len);
void delete_property(struct node *node, const char *name);

struct node *read_overlay(const char *path);
void print_node(const struct node *node);

#endif
