"""Writes a workbook of a kind that LibreOffice does not: write_workbook.py KIND PATH."""

import sys
import zipfile

kind, path = sys.argv[1:]


def text(value, guide=""):
    return f'<x:c t="inlineStr"><x:is><x:t>{value}</x:t>{guide}</x:is></x:c>'


def link(role, target):
    return f'<Relationships><Relationship Id="a" Type="any/{role}" Target="{target}"/></Relationships>'


header = "".join(map(text, ["Operation", "Machines", "Tools", "TAD"]))
name = "<x:c><x:f>B1</x:f></x:c>" if kind == "formula" else text("穴", "<x:rPh><x:t>アナ</x:t></x:rPh>")
row = name + text("m") + text("a_x000D_b") + text("+z")
padding = " " * (65 << 20) if kind == "huge" else ""
with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
    book.writestr("_rels/.rels", link("officeDocument", "/xl/book.xml"))
    book.writestr("xl/_rels/book.xml.rels", link("worksheet", "/xl/one.xml"))
    book.writestr(
        "xl/book.xml",
        '<workbook xmlns:r="r"><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    )
    book.writestr(
        "xl/one.xml",
        f'<x:worksheet xmlns:x="x"><x:sheetData><x:row>{header}</x:row><x:row>{row}</x:row>'
        f"</x:sheetData></x:worksheet>{padding}",
    )
