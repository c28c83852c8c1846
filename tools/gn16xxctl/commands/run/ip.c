// SPDX-License-Identifier: GPL-2.0-only
/* The page ip */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <net/route.h>
#include <stdio.h>
#include <string.h>

#include "page.h"

/* Find the interface of the default route with the lowest metric, if there is one. */
static void find_default_interface(char best[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/self/net/route", "r");
	unsigned int flags, metric, mask, least = UINT_MAX;
	char line[256], name[IF_NAMESIZE];

	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %*x %x %*d %*d %u %x", name, &flags, &metric,
			   &mask) == 4 && flags & RTF_UP && !mask && metric < least) {
			strcpy(best, name);
			least = metric;
		}
	}
}

static const void *address_of(const struct ifaddrs *entry)
{
	if (entry->ifa_addr->sa_family == AF_INET)
		return &((struct sockaddr_in *)entry->ifa_addr)->sin_addr;

	return &((struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
}

/* How likely it is that other machines can reach this one at an address; the best comes last */
enum rank { RANK_UNUSABLE, RANK_SELF_ASSIGNED, RANK_IPV6, RANK_IPV4, RANK_DEFAULT_ROUTE };

static enum rank rank_address(const struct ifaddrs *entry, const char *wanted,
			      const char *default_interface)
{
	bool eligible = wanted ? !strcmp(entry->ifa_name, wanted) :
				 !(entry->ifa_flags & IFF_LOOPBACK);
	const unsigned char *bytes;

	if (!eligible || !entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return RANK_UNUSABLE;

	bytes = address_of(entry);
	if (entry->ifa_addr->sa_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(bytes) ? RANK_UNUSABLE : RANK_IPV6;
	if (entry->ifa_addr->sa_family != AF_INET)
		return RANK_UNUSABLE;

	/* An interface assigns itself an address in 169.254.0.0/16 when no DHCP server answers. */
	if (bytes[0] == 169 && bytes[1] == 254)
		return RANK_SELF_ASSIGNED;

	return strcmp(entry->ifa_name, default_interface) ? RANK_IPV4 : RANK_DEFAULT_ROUTE;
}

static bool read_address(const struct page *page)
{
	char default_interface[IF_NAMESIZE] = "", text[INET6_ADDRSTRLEN];
	enum rank best_rank = RANK_UNUSABLE;
	const char *wanted = page->argument;
	const struct ifaddrs *best = NULL;
	bool exists = !wanted;
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return reader_fail("%m");

	find_default_interface(default_interface);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		enum rank rank = rank_address(entry, wanted, default_interface);

		exists = exists || !strcmp(entry->ifa_name, wanted);
		if (rank > best_rank) {
			best_rank = rank;
			best = entry;
		}
	}
	if (!best)
		return reader_fail("%s", exists ? "no address" : "no such interface");

	puts(inet_ntop(best->ifa_addr->sa_family, address_of(best), text, sizeof(text)));

	return true;
}

const struct page_type ip_page = {
	.name = "ip",
	.read = read_address,
	.read_interval = 5,
};
