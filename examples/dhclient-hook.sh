# A dhclient exit hook that keeps the civic address as a PIDF-LO document in /run/civic.
# docs/servers.md says how to install it.
#
# dhclient-script sources this file, so it must not call `exit`.
# shellcheck shell=sh disable=SC2154

case "$reason" in
    *6) civic_octets=${new_dhcp6_geoconf_civic:-} civic_version=6 ;;
    *) civic_octets=${new_geoconf_civic:-} civic_version=4 ;;
esac
civic_file=${CIVIC_DIRECTORY:-/run/civic}/$interface.v$civic_version.xml
civic_started=${civic_file%/*}/.$interface.started

case "$reason" in
    PREINIT6) mkdir -p "${civic_file%/*}" && date +%s >"$civic_started" ;;
    # After a restart, dhclient hands over its stored lease as new, even if no server has answered.
    BOUND6) [ "${new_life_starts:-0}" -gt "$(cat "$civic_started" 2>/dev/null || date +%s)" ] || civic_octets= ;;
esac

case "$reason" in
    BOUND* | RENEW* | REBIND* | REBOOT)
        # Written aside and then renamed, so that a reader never sees half a document.
        # dhclient's own PATH lacks the place where programs are installed by hand.
        if [ -z "$civic_octets" ]; then
            rm -f "$civic_file"
        elif mkdir -p "${civic_file%/*}" && echo "$civic_octets" |
            PATH=$PATH:/usr/local/bin "${CIVIC:-civic}" decode --from payload --to pidf >"$civic_file.new"; then
            mv "$civic_file.new" "$civic_file"
        else
            rm -f "$civic_file" "$civic_file.new"
            logger -s -t civic "the address for $interface was not written; is civic in /usr/local/bin?"
        fi
        ;;
    # With no server's word for it, the last address may be from another place.
    PREINIT* | EXPIRE* | FAIL | RELEASE* | STOP* | TIMEOUT) rm -f "$civic_file" ;;
esac
