/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Asking the user: in whiptail's boxes on a terminal that suits them, or else line by line.
 * Text is wrapped here. To cancel a question ends the program.
 */
#ifndef T6963CTL_DIALOGUE_H
#define T6963CTL_DIALOGUE_H

#include "../base/base.h"

/* Returns the index of the choice. */
int dialogue_choose(const char *question, const char * const *choices);
/* As dialogue_choose(), with a last choice "Go back", which returns GO_BACK. */
#define GO_BACK	(-1)
int dialogue_step(const char *question, const char * const *choices);
unsigned int dialogue_number(const char *question, unsigned int least, unsigned int most);
/* The answer, for g_free(). @hint says what to type, and is NULL if Enter is enough. */
char *dialogue_text(const char *question, const char *hint);
/* Goes on only if the user chooses @yes. */
void dialogue_confirm(const char *question, const char *yes);
void dialogue_tell(const char *text);
/* Whether whiptail's boxes are in use. They leave no text on the terminal. */
bool dialogue_has_boxes(void);

#endif
