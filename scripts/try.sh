#!/usr/bin/env bash
# Builds Lectern and opens examples/ in a throwaway profile of an editor,
# leaving the user's own settings and extensions alone. With no editor, it opens Lectern's page.
#
# usage: try.sh [vscode|nvim|page|browser]    (by default, the first that is installed)
# "browser" is VS Code, served to a browser.
# TRY_PROFILE names another folder for the profile than .cache/try.
. "$(dirname "$0")/lib.sh"

profile=${TRY_PROFILE:-$cache/try}
examples=$root/examples
vsix=$root/dist/lectern.vsix
first=$examples/marie/multiply.mas

# This asks the extension for a word of welcome.
export LECTERN_WELCOME=1

# quietly COMMAND... shows what a command printed only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) && return
	say "$output"
	die "this failed: $*"
}

desktop_vscode() { command -v code || command -v codium || command -v code-insiders; }

# new_vscode_profile builds the extension and sets the array `flags` to the options that select the profile.
new_vscode_profile() {
	say "Building Lectern"
	quietly make -C "$root" vsix
	rm -rf "$profile/$1"
	mkdir -p "$profile/$1/data/User"
	cp "$root/scripts/vscode-settings.json" "$profile/$1/data/User/settings.json"
	flags=(--user-data-dir "$profile/$1/data" --extensions-dir "$profile/$1/extensions")
}

try_vscode() {
	local code
	code=$(desktop_vscode) || die "found no VS Code on PATH"
	new_vscode_profile vscode
	quietly "$code" "${flags[@]}" --install-extension "$vsix"
	say "Opening an example in VS Code"
	exec "$code" "${flags[@]}" --new-window "$examples" "$first"
}

try_nvim() {
	local nvim
	nvim=$("$root/scripts/install-nvim.sh")
	say "Building Lectern"
	quietly make -C "$root" build
	cd "$examples"
	exec "$nvim" --clean -n -u "$root/scripts/try.lua" "$first"
}

# example_url SERVER prints the address at which that server opens the first example.
example_url() {
	node -e '
		const [server, folder, file] = process.argv.slice(1);
		const path = require("node:url").pathToFileURL(file).pathname;
		const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(server).host}${path}`]]);
		const query = String(new URLSearchParams({ folder, payload }));
		console.log(`${server}?${query.replaceAll("%2F", "/")}`);
	' "$1" "$examples" "$first"
}

try_browser() {
	local code_server password config=$profile/browser/config.yaml
	code_server=$("$root/scripts/install-code-server.sh")
	new_vscode_profile browser
	password=$(node -p 'require("node:crypto").randomBytes(12).toString("hex")')
	(umask 077 && printf 'bind-addr: 127.0.0.1:%s\nauth: password\npassword: "%s"\n' "${PORT:-0}" "$password" >"$config")
	flags+=(--config "$config")

	# code-server lets these override its configuration, and keeps logs under HOME.
	unset PORT PASSWORD HASHED_PASSWORD CODE_SERVER_HOST XDG_CONFIG_HOME XDG_DATA_HOME
	export HOME=$profile/browser
	quietly "$code_server" "${flags[@]}" --install-extension "$vsix"

	local line
	"$code_server" "${flags[@]}" --disable-telemetry --disable-update-check --disable-workspace-trust \
		--disable-getting-started-override --disable-proxy "$examples" 2>&1 | tee "$profile/browser/log" |
		while IFS= read -r line; do
			[[ $line =~ HTTP\ server\ listening\ on\ (http://[^ ]+) ]] || continue
			say
			say "  Open      $(example_url "${BASH_REMATCH[1]}")"
			say "  Password  $password"
			say
			say "Ctrl-C here stops the server."
		done || die "code-server stopped; its log is $profile/browser/log"
}

# page_opener prints the command that shows an address in a browser. On Linux without a desktop there is none.
page_opener() {
	case $(uname -s) in
	Darwin) command -v open ;;
	MINGW* | MSYS* | CYGWIN*) command -v start ;;
	*) [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] && command -v xdg-open ;;
	esac
}

try_page() {
	local address opener
	say "Building Lectern"
	quietly make -C "$root" web
	address=$(node -p 'require("node:url").pathToFileURL(process.argv[1]).href' "$root/dist/lectern.html")
	say
	say "  Open  $address"
	say
	say "That one file is all of Lectern, so you can copy it to any computer with a browser."
	opener=$(page_opener) || return 0
	# An opener may stay until the browser closes.
	"$opener" "$address" </dev/null >/dev/null 2>&1 &
}

kind=${1:-}
if [ -z "$kind" ]; then
	if desktop_vscode >/dev/null; then
		kind=vscode
	elif system_nvim >/dev/null; then
		kind=nvim
	else
		kind=page
	fi
fi

case $kind in
vscode | nvim | page | browser) "try_$kind" ;;
*) die "unknown editor $kind; choose vscode, nvim, page or browser" ;;
esac
