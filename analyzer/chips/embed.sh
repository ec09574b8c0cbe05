#!/bin/sh
# embed.sh FILTER FILE...: prints the C source of the table that builtin.h declares, with each file put through FILTER.
set -eu
filter=$1
shift

echo '#include "analyzer/chips/builtin.h"'
number=0
for file; do
    number=$((number + 1))
    "$filter" <"$file" >/dev/null || { echo "in $file" >&2 && exit 1; } # a pipe would hide its failure
    bytes=$("$filter" <"$file" | od -An -v -tu1)
    echo "static const unsigned char text${number}[] = {"
    echo "$bytes" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
done

echo 'const struct builtin_file builtin_chip_files[] = {'
number=0
for file; do
    number=$((number + 1))
    echo "    {\"$(basename "$file" .yaml)\", text$number, sizeof text$number},"
done
echo '    {NULL, NULL, 0},'
echo '};'
