// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl boot: a line that runs now, and whenever its panel appears.
 */

#include <sys/wait.h>

#include "../boot/boot.h"
#include "../cli/options.h"

static const char *user, *asked_node, *started_node;
static struct choice saved, wanted;

static const struct cli_option options[] = {
	{ "user", 'u', "NAME", .text = &user,
	  .help = "who runs it, such as root (default: who called sudo)" },
	/* Only t6963c-boot@.service uses these two. */
	{ "is-for-node", .value = "NODE", .text = &asked_node },
	{ "run-on-node", .value = "NODE", .text = &started_node },
	{ }
};

/* Parses the line as its own verb would, which sets that verb's options. */
static const struct verb *parse_line(char **words, char ***arguments)
{
	const struct verb *verbs[] = {
		VERB(show), VERB(text), VERB(watch), VERB(screen), VERB(run), NULL
	};
	int count = g_strv_length(words);
	static char **argv;

	argv = g_new0(char *, count + 2);
	argv[0] = "t6963ctl";
	memcpy(argv + 1, words, count * sizeof(*argv));
	for (int i = 0; verbs[i]; i++)
		if (!strcmp(verbs[i]->name, words[0]))
			return cli_parse(verbs, count + 1, argv, arguments);
	cli_misuse("boot takes show, text, watch, screen, run or off, and not %s", words[0]);
}

/* Fills in @choice->panel. Exits with the reason if the user could not run the line. */
static void check_line(struct choice *choice)
{
	char **arguments;
	const struct verb *verb = parse_line(choice->words, &arguments);
	int status;
	pid_t pid;

	if (chosen_file)
		cli_misuse("--output is not for boot");
	choice->panel = g_strdup(chosen_panel(verb != VERB(show) && verb != VERB(run)).name);

	pid = fork();
	if (!pid) {
		choice_become_user(choice);
		verb->check(arguments);
		_exit(0);
	}
	if (pid < 0 || waitpid(pid, &status, 0) < 0)
		err(1, "cannot check the line");
	if (status)
		exit(WIFEXITED(status) ? WEXITSTATUS(status) : 1);
}

static int run_line(void)
{
	const struct verb *verb;
	char **arguments;

	choice_become_user(&saved);
	verb = parse_line(saved.words, &arguments);
	/* Override the line's own --device, since node numbers change from boot to boot. */
	chosen_device = saved.panel;

	return verb->run(arguments);
}

/* Errors are ignored, since a dead panel must not stop "boot off". */
static void clear_glass(const struct choice *choice)
{
	struct output *output;
	struct panel panel;

	if (!choice_find_panel(choice, &panel))
		return;

	output = output_new(sink_for_panel(&panel, false), &lease_once);
	output_show_nothing(output);
	lease_end(&output->lease);
	loop_reset();
}

static bool is_chosen_node(const char *node)
{
	g_autofree char *chosen = choice_load(&saved, true) ? choice_node(&saved) : NULL;

	return chosen && !strcmp(chosen, node);
}

static int report(void)
{
	g_autofree char *node = NULL;

	if (!choice_load(&saved, true)) {
		puts("Nothing is set to run at boot.");
		return 0;
	}

	choice_print(&saved);
	node = choice_node(&saved);
	if (node)
		printf("service:    t6963c-boot@%s.service\n", node);
	else
		puts("service:    none, until the panel appears");

	return 0;
}

static int switch_off(void)
{
	cli_require_root();
	if (access(CHOICE_FILE, F_OK))
		return 0;

	if (service_manager_runs())
		service_stop();
	if (choice_load(&saved, false))
		clear_glass(&saved);
	choice_remove();
	if (service_manager_runs())
		service_place_console();

	return 0;
}

/* Returns false if the line fails. An absent panel is no failure. */
static bool switch_to(const struct choice *choice)
{
	g_autofree char *node = choice_node(choice);

	service_stop();
	if (saved.panel && strcmp(saved.panel, wanted.panel))
		clear_glass(&saved);
	choice_save(choice);
	service_place_console();

	return !node || service_start(choice, node);
}

static const char *chosen_user(void)
{
	const char *caller = getenv("SUDO_USER");

	if (!user && (!caller || !strcmp(caller, "root")))
		cli_misuse("say who is to run this: boot --user NAME, or boot --user root");

	return user ?: caller;
}

static int set_line(char **words)
{
	g_autofree char *node = NULL;
	bool had_one;

	cli_require_root();
	wanted.words = words;
	wanted.user = g_strdup(chosen_user());
	wanted.directory = getcwd(NULL, 0);
	if (!wanted.directory)
		err(1, "the current folder");
	check_line(&wanted);

	node = choice_node(&wanted);
	if (!node)
		errx(1, "%s has gone", wanted.panel);
	if (!service_manager_runs())
		errx(1, "boot needs systemd, which is not running");
	service_require(node);

	had_one = choice_load(&saved, true);
	if (switch_to(&wanted))
		return 0;

	if (had_one)
		switch_to(&saved);
	else
		switch_off();
	errx(1, "the line failed, so %s", had_one ? "the earlier one stays" : "it is not kept");
}

static int boot(char **arguments)
{
	if (asked_node)
		return !is_chosen_node(asked_node);
	if (started_node)
		return is_chosen_node(started_node) ? run_line() : 1;
	if (!arguments[0])
		return report();
	if (strcmp(arguments[0], "off"))
		return set_line(arguments);
	if (arguments[1])
		cli_misuse("%s: one argument too many", arguments[1]);

	return switch_off();
}

DEFINE_VERB(boot) = {
	.name = "boot",
	.usage = "[LINE | off]",
	.summary = "run a line such as screen system now and at every boot",
	.help = "Run a line now and whenever its panel appears, and keep the console off that\n"
		"panel. This needs sudo. With no arguments, say what is set.\n"
		"\n"
		"  show    a picture, with the options of show\n"
		"  text    words, with the options of text\n"
		"  watch   what a command prints, with the options of watch\n"
		"  screen  a front panel, with the options of screen\n"
		"  run     a program that draws by itself\n"
		"  off     stop the line, forget it, and put the console back\n",
	.options = { panel_options, options },
	.max_arguments = INT_MAX,
	.takes_command = true,
	.run = boot,
};
