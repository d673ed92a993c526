// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ways in which a node takes a pin: as a GPIO, in a group, by a hog, or as an interrupt.
 */

#include "tree.h"

static void add(GArray *claims, struct claim claim, const struct node *chip, unsigned int gpio)
{
	claim.chip = chip;
	claim.gpio = gpio;
	g_array_append_val(claims, claim);
}

/* Each entry of the list starts with its controller's phandle, unless all belong to @only. */
static void claim_list(GArray *claims, const GPtrArray *tree, struct claim claim,
		       const struct node *only, const char *width)
{
	for (uint64_t i = 0; i < node_cells(claim.device, claim.property);) {
		const struct node *chip =
			only ?: tree_follow(tree, node_cell(claim.device, claim.property, i++));

		if (node_get(chip, "#gpio-cells"))
			add(claims, claim, chip, node_cell(claim.device, claim.property, i));
		i += node_cell(chip, width, 0) ?: only ? 2 : 0;
	}
}

/* Broadcom's pins are numbers, and the RP1's are names such as "gpio18". */
void tree_claim_group(GArray *claims, const struct node *group, struct claim claim)
{
	const GString *names = node_get(group, "pins");

	for (size_t i = 0; i < node_cells(group, "brcm,pins"); i++)
		add(claims, claim, claim.chip ?: group, node_cell(group, "brcm,pins", i));
	for (size_t at = 0; names && at < names->len; at += strlen(names->str + at) + 1)
		if (g_str_has_prefix(names->str + at, "gpio"))
			add(claims, claim, claim.chip ?: group, atoi(names->str + at + 4));
}

/* A group lies within its controller's node, and may have groups within it. */
static void claim_groups(GArray *claims, const GPtrArray *tree, struct claim claim)
{
	for (size_t i = 0; i < node_cells(claim.device, claim.property); i++) {
		struct node *group = tree_follow(tree, node_cell(claim.device, claim.property, i));

		for (unsigned int j = 0; j < tree->len; j++)
			if (node_is_within(tree->pdata[j], group))
				tree_claim_group(claims, tree->pdata[j], claim);
	}
}

static const struct node *interrupt_parent(const GPtrArray *tree, const struct node *node)
{
	while (node->parent && !node_get(node, "interrupt-parent"))
		node = node->parent;

	return tree_follow(tree, node_cell(node, "interrupt-parent", 0)) ?: node;
}

bool lists_gpios(const char *property)
{
	const char *last = strrchr(property, '-');

	last = last ? last + 1 : property;

	return (!strcmp(last, "gpios") || !strcmp(last, "gpio")) && !strstr(property, "nr-gpios");
}

static void claim_property(GArray *claims, const GPtrArray *tree, const struct node *node,
			   const char *name)
{
	struct claim claim = { .device = node, .property = name };
	const struct node *chip = node->parent;

	/* In an overlay, a fragment lies between a hog and its controller. */
	while (chip && !node_get(chip, "#gpio-cells"))
		chip = chip->parent;

	if (lists_gpios(name))
		claim_list(claims, tree, claim, node_get(node, "gpio-hog") ? chip : NULL,
			   "#gpio-cells");
	else if (!strcmp(name, "interrupts"))
		claim_list(claims, tree, claim, interrupt_parent(tree, node), "#interrupt-cells");
	else if (!strcmp(name, "interrupts-extended"))
		claim_list(claims, tree, claim, NULL, "#interrupt-cells");
	else if (!strcmp(name, "pinctrl-0"))
		claim_groups(claims, tree, claim);
}

GArray *tree_claims(const GPtrArray *tree)
{
	GArray *claims = g_array_new(false, false, sizeof(struct claim));

	for (unsigned int i = 0; i < tree->len; i++) {
		const struct node *node = tree->pdata[i];
		g_autoptr(GList) names = g_hash_table_get_keys(node->properties);

		for (GList *name = node_is_enabled(node) ? names : NULL; name; name = name->next)
			claim_property(claims, tree, node, name->data);
	}

	return claims;
}
