/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Stand-in for kernels that lack <kunit/visibility.h>: early 6.1 releases. The KUnit suites
 * do not build on those kernels, so nothing has to be exported for them.
 */
#ifndef GN16XX_COMPAT_KUNIT_VISIBILITY_H
#define GN16XX_COMPAT_KUNIT_VISIBILITY_H

#define VISIBLE_IF_KUNIT static
#define EXPORT_SYMBOL_IF_KUNIT(symbol)

#endif /* GN16XX_COMPAT_KUNIT_VISIBILITY_H */
