"""Writes the rows on standard input as a workbook: make_workbook.py PATH [QUIRK...].

Cells stand between bars. `2.5{0.00}` has a format code, `2.5{#46}` a built-in format, `~a` is
struck through, `@00:02:30` is an ISO date, `=A1=5` a formula and its value, and `<r>…` rich text.
A row that starts with `?` is hidden, and one that starts with `~~` has a struck row style.
A line that starts with `<` is XML to go after the cells. The quirks are those of other writers.
"""

import re
import struct
import sys
import zlib
from xml.sax.saxutils import escape, quoteattr

path, *quirks = sys.argv[1:]
strings, codes, styles = [], [], [(0, 0), (0, 1)]


def number_of(table, item):
    if item not in table:
        table.append(item)
    return table.index(item)


def cell(address, text):
    struck, text, code = re.fullmatch(r"(~?)(.*?)(?:\{(.*)\})?", text).groups("#0")
    format_id = int(code[1:]) if re.fullmatch(r"#\d{1,2}", code) else 164 + number_of(codes, code)
    style = number_of(styles, (format_id, len(struck)))
    rich = text if text.startswith("<") else f"<t>{escape(text)}</t>"
    if text.startswith("="):
        kind, body = "n", "<f>{}</f><v>{}</v>".format(*text[1:].split("="))
    elif text.startswith("@"):
        kind, body = "d", f"<v>{text[1:]}</v>"
    elif re.fullmatch(r"-?[\d.]*", text):
        kind, body = "n", f"<v>{text}</v>"
    elif "inline" in quirks:
        kind, body = "inlineStr", f"<is>{rich}</is>"
    else:
        kind, body = "s", f"<v>{number_of(strings, rich)}</v>"
    address = address.lower() if "lower-case" in quirks else address
    return f'<c r="{address}" t="{kind}"' + (f' s="{style}"' if style else "") + f">{body}</c>"


def row(number, line):
    mark, line = re.fullmatch(r"(\?|~~|)(.*)", line).groups()
    look = {"?": ' hidden="1"', "~~": ' s="1" customFormat="1"', "": ""}[mark]
    cells = (cell(f"{chr(65 + at)}{number}", text.strip()) for at, text in enumerate(line.split("|")))
    return f'<row r="{number}"{look}>{"".join(cells)}</row>'


def links(**targets):
    folder = "/xl/" if "absolute" in quirks and "worksheet" in targets else ""
    slash = "\\" if "backslash" in quirks else "/"
    items = (
        f'<Relationship Id="{role}" Type="any/{role}" Target="{(folder + target).replace("/", slash)}"/>'
        for role, target in targets.items()
    )
    return f"<Relationships>{''.join(items)}</Relationships>"


def archive(parts):
    """With `streamed`, sizes follow the data. With `zip64`, they are in an extra field."""
    body = directory = b""
    for name, text in parts.items():
        name, data = (name.upper() if "upper-case" in quirks else name).encode(), text.encode()
        packed = zlib.compress(data)[2:-4]
        checksum, sizes, offset, extra = zlib.crc32(data), (len(packed), len(data)), len(body), b""
        if "zip64" in quirks:
            extra = struct.pack("<2H3Q", 1, 24, len(data), len(packed), offset)
            sizes, offset = (2**32 - 1,) * 2, 2**32 - 1
        elif "understated" in quirks:
            sizes = (len(packed), 10)
        streamed = "streamed" in quirks
        start = struct.pack("<3HI", 45, 8 * streamed, 8, 0)
        facts = struct.pack("<3I", checksum, *sizes)
        lengths = struct.pack("<2H", len(name), len(extra))
        body += b"PK\3\4" + start + (bytes(12) if streamed else facts) + lengths + name + extra + packed
        body += b"PK\7\x08" + struct.pack("<I2Q", checksum, len(packed), len(data)) if streamed else b""
        directory += b"PK\1\2\x2d\0" + start + facts + lengths + struct.pack("<10xI", offset) + name + extra
    totals, end = (len(parts), len(parts), len(directory), len(body)), b""
    if "zip64" in quirks:
        end = b"PK\6\6" + struct.pack("<Q2H8x4Q", 44, 45, 45, *totals)
        end += b"PK\6\7" + struct.pack("<4xQI", len(body + directory), 1)
        totals = (2**16 - 1,) * 2 + (2**32 - 1,) * 2
    return body + directory + end + b"PK\5\6" + struct.pack("<4x2H2I2x", *totals)


lines = sys.stdin.read().splitlines()
rows = [row(number, line) for number, line in enumerate((l for l in lines if l[:1] != "<"), 1)]
rows = rows[::-1] if "reversed" in quirks else rows
tail = "".join(line for line in lines if line[:1] == "<")
settings = "".join(quirk for quirk in quirks if quirk.startswith("<")) or "<calcPr/>"
parts = {
    "_rels/.rels": links(officeDocument="xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": links(
        worksheet="worksheets/sheet1.xml", styles="styles.xml", sharedStrings="sharedStrings.xml"
    ),
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="One" r:id="worksheet"/></sheets>'
    f"{settings}</workbook>",
    "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{''.join(rows)}</sheetData>{tail}</worksheet>",
    "xl/sharedStrings.xml": "<sst>" + "".join(f"<si>{text}</si>" for text in strings) + "</sst>",
    "xl/styles.xml": "<styleSheet><numFmts>"
    + "".join(f'<numFmt numFmtId="{164 + at}" formatCode={quoteattr(code)}/>' for at, code in enumerate(codes))
    + '</numFmts><fonts><font><strike val="0"/></font><font><strike/></font></fonts><cellXfs>'
    + "".join(f'<xf numFmtId="{format_id}" fontId="{font}"/>' for format_id, font in styles)
    + "</cellXfs><dxfs><dxf/><dxf><font><strike/></font></dxf></dxfs></styleSheet>",
}
if "machines-first" in quirks:
    listed = '<sheet name="Machines" r:id="first"/>'
    link = '<Relationship Id="first" Type="any/worksheet" Target="first.xml"/></Relationships>'
    quirks.append("inline")
    parts["xl/first.xml"] = f"<worksheet><sheetData>{row(1, 'Machine|Cost')}{row(2, 'saw|3')}</sheetData></worksheet>"
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("<sheets>", "<sheets>" + listed)
    parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace("</Relationships>", link)
with open(path, "wb") as file:
    file.write(archive({name: text for name, text in parts.items() if f"no:{name}" not in quirks}))
