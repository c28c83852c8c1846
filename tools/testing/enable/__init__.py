# SPDX-License-Identifier: GPL-2.0-only
"""Tests of `gn16xxctl enable --dtb`, which run on this machine."""
