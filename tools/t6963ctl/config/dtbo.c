// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins of an overlay's file, with its parameters. libfdt cannot apply Raspberry Pi's
 * extensions, and no base tree need be at hand, so an empty node stands in for each label.
 */

#include "claims.h"
#include "tree.h"

#define FIRST_STAND_IN	0xfe000000

enum { SWITCHED_ON = 1, SWITCHED_OFF };

static struct node *stand_in(GPtrArray *tree, const char *label)
{
	const char *name = strcmp(label, "rp1_gpio") ? label : "gpio";
	struct node *node = tree_find(tree, name);

	if (!node) {
		node = tree_add(tree, NULL, name);
		node_put_cell(node, "phandle", 0, FIRST_STAND_IN + tree->len);
		node_put_cell(node, "#gpio-cells", 0, 2);
		node_put_cell(node, "#interrupt-cells", 0, 2);
	}

	return node;
}

/* Each label lists its uses, as "path:property:offset". */
static void resolve_labels(GPtrArray *tree, const struct node *fixups)
{
	g_autoptr(GList) labels = g_hash_table_get_keys(fixups->properties);

	for (GList *label = labels; label; label = label->next) {
		const GString *uses = node_get(fixups, label->data);
		uint32_t phandle = node_cell(stand_in(tree, label->data), "phandle", 0);

		for (size_t at = 0; at < uses->len; at += strlen(uses->str + at) + 1) {
			g_auto(GStrv) use = g_strsplit(uses->str + at, ":", 3);

			if (g_strv_length(use) == 3)
				node_put_cell(tree_find(tree, use[0]),
					      use[1], atoi(use[2]), phandle);
		}
	}
}

/* @list is such as "+1-2=3!4": fragment 1 on, 2 off, 3 on if @value is, 4 on if it is not. */
static void switch_fragments(GPtrArray *tree, char *list, const char *value)
{
	bool on = !means_off(value);

	while (*list) {
		char sign = *list++;
		g_autofree char *path = g_strdup_printf("/fragment@%lu", strtoul(list, &list, 10));
		struct node *fragment = tree_find(tree, path);

		node_put_cell(fragment, "switch", 0,
			      sign == '+' || sign == (on ? '=' : '!') ? SWITCHED_ON : SWITCHED_OFF);
	}
}

/* @table is such as "a=1,b,=2}": a gives 1, b gives itself, and any other key gives 2. */
static const char *look_up(char *table, const char *key)
{
	const char *found = key;

	for (char *value; (value = strsep(&table, ",}"));) {
		const char *name = strsep(&value, "=");

		if (value)
			g_strstrip(g_strdelimit(value, "'", ' '));
		if (!strcmp(name, key))
			return value ?: key;
		if (!*name && value)
			found = value;
	}

	return found;
}

/* @target is such as "gpios:4", "gpios:4=17" or "pins{4=gpio4}". Those with no pin are ignored. */
static void override(GPtrArray *tree, struct node *node, char *target, const char *value)
{
	char *rest = target + strcspn(target, "={"), *offset;

	if (*rest)
		value = *rest == '=' ? rest + 1 : look_up(rest + 1, value);
	*rest = '\0';

	offset = strchr(target, ':');
	if (offset) {
		*offset++ = '\0';
		node_put_cell(node, target, atoi(offset), strtoul(value, NULL, 0));
	} else if (node && !strcmp(target, "pins")) {
		node_put(node, target, value, -1);
	} else if (!strcmp(target, "target-path")) {
		/* A bus's alias is the same as its label. */
		node_put_cell(node, "target", 0, node_cell(stand_in(tree, value), "phandle", 0));
	}
}

static uint32_t take_cell(const GString *bytes, size_t *at)
{
	uint32_t cell = 0;

	if (*at + sizeof(cell) <= bytes->len)
		memcpy(&cell, bytes->str + *at, sizeof(cell));
	*at += sizeof(cell);

	return be32toh(cell);
}

/* An override is a list of phandles, each with a string. A cell follows a string's final "=". */
static void apply_parameter(GPtrArray *tree, const char *word)
{
	g_autofree char *name = g_strndup(word, strcspn(word, "="));
	const char *value = word[strlen(name)] ? word + strlen(name) + 1 : "on";
	const GString *list = node_get(tree_find(tree, "/__overrides__"), name);

	for (size_t at = 0; list && at < list->len;) {
		uint32_t phandle = take_cell(list, &at);
		g_autoptr(GString) target = g_string_new("");

		while (at < list->len) {
			g_string_append(target, list->str + at);
			at += strlen(list->str + at) + 1;
			if (!g_str_has_suffix(target->str, "=") || !strpbrk(target->str, "{:;.#?!"))
				break;
			g_string_append_printf(target, "%u,", take_cell(list, &at));
			if (!strchr(target->str, '{'))
				break;
		}
		if (phandle)
			override(tree, tree_follow(tree, phandle), target->str, value);
		else
			switch_fragments(tree, target->str, value);
	}
}

/*
 * Attach @node to its fragment's target, and return the pins of the labels that it uses. Every
 * fragment counts unless it is switched off, since one may enable what another has disabled.
 */
static uint32_t attach_node(GPtrArray *tree, struct node *node, bool is_pi5)
{
	struct node *target = tree_follow(tree, node_cell(node->parent, "target", 0));
	g_autoptr(GList) names = NULL;
	uint32_t state = node_cell(node->parent, "switch", 0), pins = 0;

	g_hash_table_remove(node->properties, "status");
	if (g_str_has_prefix(node->path, "/__") || state == SWITCHED_OFF ||
	    (g_str_has_suffix(node->path, "/__dormant__") && state != SWITCHED_ON))
		node_put(node, "status", "disabled", -1);
	if (!node_is_enabled(node) || !node->parent || node->parent == tree->pdata[0])
		return 0;

	if (target && !target->parent) {
		/* Chip selects that are given here replace those of the bus. */
		const char *part = node_get(node, "cs-gpios") ? "_pins" : "";
		g_autofree char *label = g_strconcat(target->path, part, NULL);

		node->parent = target;
		pins = label_pins(label, is_pi5);
	}
	names = g_hash_table_get_keys(node->properties);
	for (GList *name = names; name; name = name->next) {
		for (size_t i = 0; i < node_cells(node, name->data); i++) {
			uint32_t cell = node_cell(node, name->data, i);

			if (cell >= FIRST_STAND_IN && tree_follow(tree, cell))
				pins |= label_pins(tree_follow(tree, cell)->path, is_pi5);
		}
	}

	return pins;
}

bool dtbo_pins(const char *path, char **parameters, bool is_pi5, uint32_t *pins)
{
	g_autoptr(GPtrArray) tree = tree_read(path);
	g_autoptr(GArray) claims = NULL;
	struct claim header = {};

	if (!tree)
		return false;

	header.chip = stand_in(tree, "gpio");
	if (tree_find(tree, "/__fixups__"))
		resolve_labels(tree, tree_find(tree, "/__fixups__"));
	for (; *parameters; parameters++)
		apply_parameter(tree, *parameters);
	for (unsigned int i = 0; i < tree->len; i++)
		*pins |= attach_node(tree, tree->pdata[i], is_pi5);

	/* Count every pin group, since the node that uses it may be in the base tree. */
	claims = tree_claims(tree);
	for (unsigned int i = 0; i < tree->len; i++)
		if (node_is_enabled(tree->pdata[i]))
			tree_claim_group(claims, tree->pdata[i], header);

	for (unsigned int i = 0; i < claims->len; i++) {
		const struct claim *claim = &g_array_index(claims, struct claim, i);

		if (claim->chip == header.chip && claim->gpio < HEADER_GPIOS)
			*pins |= PIN(claim->gpio);
	}

	return true;
}
