"""Holds the catalogue of messages against the sources: check_messages.py ROOT"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(sys.argv[1])
CATALOGUES = ROOT / "reports/messages/zh_CN"
LAYERS = ["sequences", "fixtures", "db", "reports", "station"]

# These speak to whoever writes model, bench and capture files, or only to the command line.
LEFT_IN_ENGLISH = (
    "sequences/loader/",
    "sequences/text/yaml",
    "fixtures/bench/pin_map.c",
    "fixtures/bench/preview.c",
    "fixtures/bench/setup.c",
    "station/vision/captures/manifest.c",
    "station/cli/",
)

STRING = r'"(?:\\.|[^"\\])*"'
LITERAL = re.compile(rf"/\*.*?\*/|'(?:\\.|[^'])'|((?:{STRING}[\s\\]*(?:G_G\w+_FORMAT\s*)?)+)", re.S)
RAISES = re.compile(r"(?:qc_fail\(\w+,\s*\w+|g_prefix_error\(\w+),\s*$")
CONVERSION = re.compile(r"%[-+ #.*0-9lhz]*[a-zA-Z%]")

Words = tuple[str, ...]


def join_strings(text: str) -> str:
    spelled = re.sub(r"G_G(U|SIZE)\w*_FORMAT", '"lu"', text)
    spelled = re.sub(r"G_G\w+_FORMAT", '"ld"', spelled)
    return "".join(string[1:-1] for string in re.findall(STRING, spelled))


def read_literals() -> Iterator[tuple[str, str, bool]]:
    """Each literal's file and text, and whether it is raised as an error."""
    for layer in LAYERS:
        for path in sorted((ROOT / layer).rglob("*.[ch]*")):
            source = path.read_text("utf-8") if path.suffix in (".c", ".h", ".cpp") else ""
            for match in LITERAL.finditer(source):
                if match[1]:
                    before = source[max(match.start() - 120, 0) : match.start()]
                    raised = RAISES.search(before) is not None
                    yield str(path.relative_to(ROOT)), join_strings(match[1]), raised


def read_msgids(path: Path) -> list[str]:
    text = subprocess.check_output(["msgcat", "--no-wrap", path], encoding="utf-8")
    return re.findall(r'^msgid "(.+)"$', text, re.M)


def split_runs(text: str) -> list[Words]:
    """The words between each two conversions."""
    runs = (tuple(re.findall("[a-z]+", run.lower())) for run in CONVERSION.split(text))
    return [run for run in runs if run]


def is_made_of(run: Words, pieces: set[Words]) -> bool:
    return not run or any(
        run[:n] in pieces and is_made_of(run[n:], pieces) for n in range(1, len(run) + 1)
    )


def find_problems() -> Iterator[str]:
    literals = list(read_literals())
    texts = {text for _, text, _ in literals}
    texts |= {quoted for text in texts for quoted in re.findall(r"format\('([^']*)'", text)}  # SQL's
    pieces = {run for text in texts for run in split_runs(text)}
    models = "".join(path.read_text("utf-8") for path in ROOT.glob("sequences/models/**/*.yaml"))
    msgids = {path.stem: read_msgids(path) for path in CATALOGUES.glob("*.po")}
    assert len(texts) > 1000 and len(msgids) > 3, "the sources or the catalogues were not found"

    for name, ids in msgids.items():
        for msgid in ids:
            if name == "assembled":
                found = all(is_made_of(run, pieces) for run in split_runs(msgid))
            elif name == "models":
                found = all(run in models for run in CONVERSION.split(msgid))
            else:
                found = msgid in texts or name == "system"
            if not found:
                yield f"{name}.po: the station no longer says: {msgid}"

    known = {msgid for ids in msgids.values() for msgid in ids}
    assembled = [" ".join(sum(split_runs(msgid), ())) for msgid in msgids["assembled"]]
    for path, text, raised in literals:
        if not raised or " " not in text or text in known or path.startswith(LEFT_IN_ENGLISH):
            continue
        runs = [" ".join(run) for run in split_runs(text)]
        if not any(all(run in words for run in runs) for words in assembled):
            yield f"{path}: no Chinese in {CATALOGUES.relative_to(ROOT)} for: {text}"


sys.exit("\n".join(find_problems()) or None)
