/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A device tree in memory, the live one or an overlay's, and the pins that its nodes take.
 */
#ifndef T6963CTL_TREE_H
#define T6963CTL_TREE_H

#include "../base/base.h"

struct node {
	char *path;			/* "" for the root */
	struct node *parent;
	GHashTable *properties;		/* of GString */
};

struct claim {
	const struct node *chip;	/* the GPIO controller, or a node within it */
	unsigned int gpio;
	const struct node *device;
	const char *property;
};

/* tree.c. A tree is an array of nodes, with the root first. NULL for a file that is unusable. */
GPtrArray *tree_read(const char *path);
struct node *tree_add(GPtrArray *tree, struct node *parent, const char *name);
struct node *tree_find(const GPtrArray *tree, const char *path);
struct node *tree_follow(const GPtrArray *tree, uint32_t phandle);

/* These four take a NULL @node. What is missing is NULL or 0. */
const GString *node_get(const struct node *node, const char *name);
const char *node_text(const struct node *node, const char *name);
size_t node_cells(const struct node *node, const char *name);
uint32_t node_cell(const struct node *node, const char *name, size_t index);

void node_put(struct node *node, const char *name, const char *bytes, gssize size);
void node_put_cell(struct node *node, const char *name, size_t offset, uint32_t cell);
bool node_is_within(const struct node *node, const struct node *outer);
bool node_is_enabled(const struct node *node);

/* tree-pins.c. An array of claims, which point into @tree. */
GArray *tree_claims(const GPtrArray *tree);
void tree_claim_group(GArray *claims, const struct node *group, struct claim claim);
bool lists_gpios(const char *property);

#endif
