# SPDX-License-Identifier: GPL-2.0-only

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def gn16xx_version(d):
    import re

    path = d.expand("${GN16XX_CHECKOUT}/dkms.conf")
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return re.search(r'^PACKAGE_VERSION="(.*)"', file.read(), re.M).group(1)

PV := "${@gn16xx_version(d)}"

FILESEXTRAPATHS:prepend := "${GN16XX_CHECKOUT}:"
SRC_URI = "\
    file://LICENSE;subdir=${BP} \
    file://Makefile;subdir=${BP} \
    file://drivers;subdir=${BP} \
"
