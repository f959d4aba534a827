"""Fails where a word of a PDF leaves the margins or lies over another, as Poppler places them."""

import subprocess
import sys
from typing import NamedTuple
from xml.etree import ElementTree

MARGIN_POINTS = 20
TOUCHING_POINTS = 1.5


class Word(NamedTuple):
    top: float
    bottom: float
    left: float
    right: float
    text: str


def read_word(element: ElementTree.Element) -> Word:
    top, bottom, left, right = (float(element.attrib[k]) for k in ("yMin", "yMax", "xMin", "xMax"))
    # Poppler's box is the font's whole line, and the ink fills about the middle half of it.
    upright = right - left > 11 or bottom - top < 11
    inset_x, inset_y = (0.0, (bottom - top) / 4) if upright else ((right - left) / 4, 0.0)
    text = element.text or ""
    return Word(top + inset_y, bottom - inset_y, left + inset_x, right - inset_x, text)


def check_page(number: int, page: ElementTree.Element) -> None:
    width, height = float(page.attrib["width"]), float(page.attrib["height"])
    words = sorted(read_word(element) for element in page)
    assert words, f"page {number} is empty"
    for index, word in enumerate(words):
        assert MARGIN_POINTS < word.left and word.right < width - MARGIN_POINTS, (number, word)
        assert MARGIN_POINTS < word.top and word.bottom < height - MARGIN_POINTS, (number, word)
        for other in words[index + 1 :]:
            if other.top > word.bottom - TOUCHING_POINTS:
                break
            shared = min(word.right, other.right) - max(word.left, other.left)
            assert shared < TOUCHING_POINTS, (number, word, other)


def main(path: str) -> None:
    boxes = subprocess.run(["pdftotext", "-bbox", path, "-"], check=True, capture_output=True)
    pages = ElementTree.fromstring(boxes.stdout).findall(".//{*}page")
    assert pages
    for number, page in enumerate(pages, 1):
        check_page(number, page)


main(sys.argv[1])
