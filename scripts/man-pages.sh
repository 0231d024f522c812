#!/usr/bin/env bash
# Writes a manual page for the program and each of its commands, from their help.
#
#   scripts/man-pages.sh PROGRAM FOLDER
set -euo pipefail
program=$1 folder=$2
mkdir -p "$folder"
read -r _ version _ < <("$program" version)

# page takes a summary and a command's words.
page() {
  local summary=$1 help name command text
  shift
  help=$("$program" "$@" --help)
  name=$(tr ' ' - <<<"cptp${*:+ $*}")
  {
    printf '.TH %s 1 "" "prizetour %s"\n.SH NAME\n%s \\- %s\n.SH DESCRIPTION\n.nf\n' "${name^^}" "$version" "$name" "$summary"
    sed -E -e 's/\\/\\e/g; s/-/\\-/g; s/^([.'\''])/\\\&\1/; /^Use "cptp/d' \
      -e 's/^Usage:$/.SH SYNOPSIS/; s/^Examples:$/.SH EXAMPLES/; s/^Available Commands:$/.SH COMMANDS/' \
      -e 's/^(Global )?Flags:$/.fi\n.SH \U\1\EOPTIONS/' \
      -e 's/^ +((\\-., )?\\-\\-[^ ]+( [^ ]+)?)  +(.*)/.TP\n.B \1\n\\\&\4/' <<<"$help"
    printf '.SH SEE ALSO\n.BR cptp (1),\n.I /usr/share/doc/prizetour/docs\n'
  } | gzip -9n >"$folder/$name.1.gz"
  while read -r command text; do
    [[ $command == help ]] || page "$text" "$@" "$command"
  done < <(sed -n '/^Available Commands:/,/^$/s/^  //p' <<<"$help")
}

page "solve profitable tour and vehicle routing problems exactly"
