/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DIAGNOSE_H
#define T6963C_DIAGNOSE_H

#include "proto.h"

int t6963c_self_test(struct t6963c_proto *proto, char *fault, size_t size);
void t6963c_explain(struct t6963c_proto *proto, int err, char *fault, size_t size);

#endif
