/* SPDX-License-Identifier: GPL-2.0-only */
/* What map knows about a panel so far, and which question it is asking */
#ifndef GN16XXCTL_MAP_STATE_H
#define GN16XXCTL_MAP_STATE_H

#include "guess.h"
#include "reply.h"

/**
 * struct mapper - the state of a mapping
 * @question: the question that is being asked
 * @lit: the cells that are lit while it is asked
 * @subject: the line, orientation, picture or key that it is about
 * @panel: the wiring that has been found so far
 * @unknown: the cells that no answer has explained yet
 * @dark: the cells that light nothing
 * @promising: a group of cells of which at least one lights something
 * @again: the cells that the user wants to be asked about again, one by one
 * @dark_run: the number of dark cells found since the last cell that lit something
 * @guess: the guess that is being checked; it has no members at other times
 * @doubts: for each digit, the &enum doubt flags that its wrong guesses have set
 * @keys_done: the user has said that there are no more keys
 * @pictures: the number of pictures in the last check
 * @answers: the number of answers so far; answers are numbered from 1
 * @first_size_answer: the first of the answers that gave the size of the panel
 * @last_size_answer: the last of them, or 0 if there is none yet
 * @cell_answers: for each cell, the number of the answer that explained it, or 0
 * @key_answers: for each key, the number of the answer that pressed it, or 0
 * @name_limit: the most characters that an icon's name may have
 * @complaint: the buffer of mapper_complain()
 */
struct mapper {
	enum question question;
	struct cells lit;
	unsigned int subject;

	struct panel panel;
	struct cells unknown;
	struct cells dark;
	struct cells promising;
	struct cells again;
	unsigned int dark_run;
	struct guess guess;
	__u8 doubts[MAP_DIGITS];
	bool keys_done;
	unsigned int pictures;

	unsigned int answers;
	unsigned int first_size_answer;
	unsigned int last_size_answer;
	unsigned int cell_answers[MAX_CELLS];
	unsigned int key_answers[MAX_KEYS];
	unsigned int name_limit;
	char complaint[2 * REPLY_SIZE];
};

/* Forget everything, and go to the first question. */
void mapper_start(struct mapper *mapper, const struct chip *chip, unsigned int name_limit);
/* Format the reason for refusing an answer. The text is valid until the next call. */
__printf(2, 3) const char *mapper_complain(struct mapper *mapper, const char *format, ...);

#endif /* GN16XXCTL_MAP_STATE_H */
