# Shared by ./run and ./check, which set $root to the top of the checkout.

# install_packages GROUP...: installs what cmake/packages.txt lists and the machine lacks.
install_packages() {
    local groups wanted=() missing=() as_root=() package
    groups=$(IFS='|' && echo "$*")
    read -ra wanted <<<"$(sed -nE "s/^($groups) //p" "$root/cmake/packages.txt" | tr '\n' ' ')"
    if ! command -v dpkg-query >/dev/null; then
        [ -d "$root/build" ] || echo "Not Debian: install the equivalents of ${wanted[*]}" >&2
        return 0
    fi
    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null || true)
    for package in "${wanted[@]}"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing ${missing[*]}" >&2
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    # One unreachable source fails the update, though the packages may be in another.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
        -o DPkg::Lock::Timeout=300 --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER NAME=VALUE...: configures a build folder, unless it has these options already.
configure() {
    local folder=$root/$1 option fresh=false
    shift
    [ -e "$folder/cmake_install.cmake" ] || fresh=true
    for option; do
        grep -qsE "^${option%%=*}:[A-Z]+=${option#*=}\$" "$folder/CMakeCache.txt" || fresh=true
    done
    if $fresh; then
        CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$folder" "${@/#/-D}" --log-level=WARNING >&2
    fi
}
