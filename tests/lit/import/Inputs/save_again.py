"""Writes a clean CSV again in the ways that people and spreadsheets save it."""

import csv
import io
import pathlib
import re
import sys

rows = list(csv.reader(open(sys.argv[1], encoding="utf-8", newline="")))
folder = pathlib.Path(sys.argv[2])
folder.mkdir()


def save(name, table=rows, encoding="utf-8", first_line="", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(table)
    (folder / name).write_bytes((first_line + text.getvalue()).encode(encoding))


def each_cell(change):
    return [[change(cell) for cell in row] for row in rows]


def directions(pattern):
    return each_cell(lambda cell: re.sub(r"TAD(.)(\w)", pattern, cell.replace("−", "-")))


save("semicolons.csv", delimiter=";")
save("tabs.tsv", delimiter="\t")
save("unicode-text.txt", encoding="utf-16", delimiter="\t")
save("bom.csv", encoding="utf-8-sig", quoting=csv.QUOTE_ALL)
save("ansi.csv", each_cell(lambda cell: cell.replace("−", "–")), "cp1252")
save("sep-line.csv", first_line="sep=|\r\n", delimiter="|", lineterminator="\r")
save("titles.csv", [["Part 1, by operation"], [], ["Machine", "any"]] + rows[:5] + [[""] * 6] + rows[5:])
save("repeated-header.csv", rows[:9] + rows[:1] + rows[9:])
save("spaces.csv", each_cell(lambda cell: f" {cell}\u00a0"))
save("reversed.csv", [row[::-1] + ["Remark"] for row in rows])
save("titles-by-other-names.csv", [["FEAT.", "Op no.", "machine(s)", "Tool", "Direction", "Predecessors"]] + rows[1:])
save("semicolon-lists.csv", each_cell(lambda cell: cell.replace(",", ";")))
save("line-lists.csv", each_cell(lambda cell: cell.replace(",", "\n")))
save("sign-last.csv", directions(lambda match: match[2].upper() + match[1]))
save("apostrophes.csv", directions(r"'\1\2"))
