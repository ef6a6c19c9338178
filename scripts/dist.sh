#!/usr/bin/env bash
# Builds dist/release: a static binary and a .vsix for each platform, and their checksums.
. "$(dirname "$0")/lib.sh"

out=$root/dist/release
extension=$root/editors/vscode
version=$(cd "$extension" && node -p 'require("./package.json").version')
rm -rf "$out"
mkdir -p "$out"

for os in linux darwin windows; do
	for arch in amd64 arm64; do
		exe=
		[ $os != windows ] || exe=.exe
		name=lectern-$version-$os-$arch
		say "Building $name"
		(cd "$root" && CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath \
			-ldflags "-s -w -X lectern/internal/cli.version=$version" -o "$out/$name$exe" ./cmd/lectern)
		rm -rf "$extension/bin"
		mkdir "$extension/bin"
		cp "$out/$name$exe" "$extension/bin/lectern$exe"
		(cd "$extension" && npm run --silent package -- --target "${os/windows/win32}-${arch/amd64/x64}" --out "$out/$name.vsix" >/dev/null)
	done
done
rm -rf "$extension/bin"

cd "$out"
if have sha256sum; then sha256sum lectern-*; else shasum -a 256 lectern-*; fi >SHA256SUMS
say "The files are in dist/release"
say "For lectern grade --gradescope on any system, put lectern-$version-linux-amd64 beside the program"
