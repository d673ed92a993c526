// SPDX-License-Identifier: GPL-2.0-only
/*
 * Loading a device tree from a file, and finding things in a tree.
 */

#include <libfdt.h>

#include "tree.h"

#define MAX_DEPTH	32
#define MAX_OFFSET	4096

static void free_value(void *value)
{
	g_string_free(value, true);
}

static void free_node(void *data)
{
	struct node *node = data;

	g_hash_table_unref(node->properties);
	g_free(node->path);
	g_free(node);
}

struct node *tree_add(GPtrArray *tree, struct node *parent, const char *name)
{
	struct node *node = g_new(struct node, 1);

	node->path = parent ? g_strconcat(parent->path, "/", name, NULL) : g_strdup(name);
	node->parent = parent;
	node->properties = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_value);
	g_ptr_array_add(tree, node);

	return node;
}

static void read_blob(GPtrArray *tree, struct node *node, const void *fdt, int offset, int depth)
{
	int each, size;

	fdt_for_each_property_offset(each, fdt, offset) {
		const char *name, *bytes = fdt_getprop_by_offset(fdt, each, &name, &size);

		if (bytes)
			node_put(node, name, bytes, size);
	}
	fdt_for_each_subnode(each, fdt, offset)
		if (depth < MAX_DEPTH)
			read_blob(tree, tree_add(tree, node, fdt_get_name(fdt, each, NULL) ?: ""),
				  fdt, each, depth + 1);
}

GPtrArray *tree_read(const char *path)
{
	g_autofree char *fdt = NULL;
	GPtrArray *tree;
	gsize size;

	/* libfdt is not safe on the formats before 16, which no overlay has. */
	if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
	    !g_file_get_contents(path, &fdt, &size, NULL) || size < sizeof(struct fdt_header) ||
	    fdt_version(fdt) < 16 || fdt_check_full(fdt, size))
		return NULL;

	tree = g_ptr_array_new_with_free_func(free_node);
	read_blob(tree, tree_add(tree, NULL, ""), fdt, 0, 0);

	return tree;
}

struct node *tree_find(const GPtrArray *tree, const char *path)
{
	for (unsigned int i = 0; i < tree->len; i++)
		if (!g_strcmp0(((struct node *)tree->pdata[i])->path, path))
			return tree->pdata[i];

	return NULL;
}

struct node *tree_follow(const GPtrArray *tree, uint32_t phandle)
{
	for (unsigned int i = 0; phandle && i < tree->len; i++)
		if (node_cell(tree->pdata[i], "phandle", 0) == phandle)
			return tree->pdata[i];

	return NULL;
}

const GString *node_get(const struct node *node, const char *name)
{
	return node ? g_hash_table_lookup(node->properties, name) : NULL;
}

const char *node_text(const struct node *node, const char *name)
{
	return node_get(node, name) ? node_get(node, name)->str : NULL;
}

size_t node_cells(const struct node *node, const char *name)
{
	return node_get(node, name) ? node_get(node, name)->len / 4 : 0;
}

uint32_t node_cell(const struct node *node, const char *name, size_t index)
{
	const fdt32_t *cells = (const fdt32_t *)node_text(node, name);

	return index < node_cells(node, name) ? fdt32_ld(cells + index) : 0;
}

void node_put(struct node *node, const char *name, const char *bytes, gssize size)
{
	g_hash_table_insert(node->properties, g_strdup(name), g_string_new_len(bytes, size));
}

void node_put_cell(struct node *node, const char *name, size_t offset, uint32_t cell)
{
	GString *value;

	if (!node || offset > MAX_OFFSET)
		return;
	if (!node_get(node, name))
		node_put(node, name, "", 0);

	value = g_hash_table_lookup(node->properties, name);
	while (value->len < offset + sizeof(cell))
		g_string_append_c(value, 0);
	cell = htobe32(cell);
	memcpy(value->str + offset, &cell, sizeof(cell));
}

bool node_is_within(const struct node *node, const struct node *outer)
{
	return node && (node == outer || node_is_within(node->parent, outer));
}

bool node_is_enabled(const struct node *node)
{
	return !node || (g_str_has_prefix(node_text(node, "status") ?: "ok", "ok") &&
			 node_is_enabled(node->parent));
}
