"""Opens a report in headless Chromium: browse.py PAGE [PAPER].

With no paper, prints what the page shows. With one, prints it to PDF, checks what must
hold for every page, and gives the words of each on a line.
"""

import html
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

PROBE = """<script id="probe">addEventListener("load", () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const steps = all(".timeline .operation td");
  const facts = {
    requests: performance.getEntriesByType("resource").length + all("[src]").length,
    scripts: all("script:not(#probe)").length,
    overflows: document.documentElement.scrollWidth > innerWidth,
    "broken links": all("a[href]").filter((a) => !document.querySelector(a.hash)).length,
    "graph nodes": all("svg .node:not(.caption)").length,
    "timeline steps": steps.length,
    "tool changes": all(".timeline .tool .change").length,
    sheets: all(".sheet").length,
    "clipped steps": steps.filter((cell) => cell.scrollWidth > cell.clientWidth).length,
  };
  const lines = Object.entries(facts).map(([name, value]) => `${name}: ${value}`);
  document.body.textContent = [...lines, document.body.innerText].join("\\n");
});</script>"""


def chromium(page, *flags):
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or "chromium-browser"
    path = folder / "page.html"
    path.write_text(page, encoding="utf-8")
    command = [program, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]
    command += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    command += [f"--user-data-dir={folder / 'profile'}", "--window-size=1200,900", *flags]
    command += ["--no-sandbox"] * (os.geteuid() == 0) + [path.as_uri()]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout


def check_print(page, paper):
    pdf = folder / "page.pdf"
    style = f"<style>@page {{ size: {paper} }}</style>"
    chromium(page + style, f"--print-to-pdf={pdf}", "--no-pdf-header-footer")
    boxes = subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], text=True)
    pages = boxes.split("<page ")[1:]
    part = html.unescape(re.search("<h1>(.*?)</h1>", page)[1])
    seen = ""
    print(f"pages: {len(pages)}")
    for number, markup in enumerate(pages, 1):
        width, height = map(float, re.match(r'width="([\d.]+)" height="([\d.]+)"', markup).groups())
        found = re.findall(r'xMin="([\d.]+)".*?xMax="([\d.]+)" yMax="([\d.]+)">(.*?)<', markup)
        words = [(*map(float, place), html.unescape(word)) for *place, word in found]
        assert round(width) == {"A4": 595, "Letter": 612}[paper], width
        assert all(36 < left and right < width - 36 for left, right, *_ in words)
        body = [(low, word) for *_, low, word in words if low < height - 46]
        foot = " ".join(word for *_, low, word in words if low >= height - 46)
        assert part in foot and f"Page {number} of {len(pages)}" in foot, foot
        assert number == len(pages) or max(body)[0] > height / 2, f"page {number} is half blank"
        text = " ".join(word for _, word in body)
        if number > 1 and "ANALYSIS" not in seen and not text.startswith("ANALYSIS"):
            assert re.search(r"Setup \d+ of", text[:40]), f"page {number} names no setup"
            assert "Operation" in text, f"page {number} has no steps, or no heading for them"
        seen += text
        print(f"page {number}: {text}")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
    folder = pathlib.Path(name)
    report = pathlib.Path(sys.argv[1]).read_text(encoding="utf-8")
    if len(sys.argv) > 2:
        check_print(report, sys.argv[2])
    else:
        dom = chromium(report + PROBE, "--dump-dom")
        print(html.unescape(dom.split("<body>")[1]))
