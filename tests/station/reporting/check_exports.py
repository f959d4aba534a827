"""Reads the exports of the tests' rejected lot: check_exports.py CHECK PATH [ARGUMENT...]"""

import base64
import csv
import datetime
import hashlib
import json
import sys
import zipfile
from pathlib import Path
from typing import Any

AWKWARD = '=1+1 <b>&"信利"'
AWKWARD_SERIALS = [AWKWARD, "<r>x</r>", "_x0041_", "1E5", "@A1,;"]
ATTEMPTS = 83

Json = dict[str, Any]


def read_json(path: str | Path) -> Json:
    def refuse(word: str) -> None:
        raise ValueError(f"{word} is not JSON")

    document: Json = json.loads(Path(path).read_text("utf-8"), parse_constant=refuse)
    return document


def check_xlsx(path: str) -> None:
    import openpyxl
    from openpyxl.utils.escape import unescape

    book = openpyxl.load_workbook(path)
    assert book.sheetnames[:2] == ["Summary", "Units tested"], book.sheetnames
    assert not [c for sheet in book for row in sheet.iter_rows() for c in row if c.data_type == "f"]

    summary = {row[0]: row[1:3] for row in book["Summary"].iter_rows(values_only=True)}
    assert summary["Supplier"][0] == AWKWARD
    assert summary["Lot inspection report"][0] == "PROVISIONAL"
    assert summary["Order number"][0] == "0042"
    assert summary["Ship date"][0] == datetime.datetime(2024, 4, 2)
    assert (summary["Sample, n"], summary["Re"]) == ((80, 50), (2, 2))

    (reason,) = [row[1] for row in book["Summary"].iter_rows() if row[0].value == "Reason"]
    assert book["Summary"].row_dimensions[reason.row].height >= 15 * len(reason.value.splitlines())

    for sheet in book.worksheets[1:]:
        assert sheet.freeze_panes == "B2" and sheet.auto_filter.ref == sheet.dimensions, sheet
    titles, *rows = book["Units tested"].iter_rows(values_only=True)
    units = [dict(zip(titles, row)) for row in rows]
    assert len(units) == ATTEMPTS and units[0]["Serial"] == "000001"
    assert [unescape(unit["Serial"]) for unit in units[22:27]] == AWKWARD_SERIALS
    assert isinstance(units[0]["Tested, UTC"], datetime.datetime)
    assert (units[2]["Verdict"], units[2]["Counts"], units[3]["Counts"]) == ("Fail", True, False)
    assert units[13]["Luminance (cd/m²)"] == 150 and units[5]["Luminance (cd/m²)"] is None
    assert [cell.value for cell in book["Defects"]["D"]][1:] == ["Dark spot", "Dead dot", "Dim dot"]


def check_chinese_xlsx(path: str) -> None:
    import openpyxl

    book = openpyxl.load_workbook(path)
    summary = dict(book["汇总"].iter_rows(max_col=2, values_only=True))
    texts = {c.value for sheet in book for row in sheet.iter_rows() for c in row}
    assert "点状缺陷，Φ > 0.25 mm：允许 0 个" in texts and "第 1 次测试：“不合格”结论作废" in texts
    assert not [text for text in texts if " allowed" in str(text) or "minimum" in str(text)]
    assert (summary["供应商"], summary["判定"]) == (AWKWARD, "拒收")


def check_csv(path: str, delimiter: str, point: str) -> None:
    data = Path(path).read_bytes()
    assert data.startswith(b"\xef\xbb\xbf") and data.count(b"\r\n") == ATTEMPTS + 1
    with open(path, encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=delimiter, strict=True))
    assert len(rows) == ATTEMPTS and not any(None in row or None in row.values() for row in rows)
    assert not [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))]
    assert {row["supplier"] for row in rows} == {"'" + AWKWARD}
    assert rows[0]["serial"] == "000001\t" and rows[3]["retest_reason"] == "'-asked to"
    guarded = ["'" + AWKWARD, "<r>x</r>", "_x0041_", "1E5\t", "'@A1,;"]
    assert [row["serial"] for row in rows[22:27]] == guarded
    assert rows[13]["panel_current (mA)"] == f"3{point}75" and rows[5]["luminance (cd/m²)"] == ""
    assert [(row["verdict"], row["major"]) for row in rows[5:7]] == [("error", ""), ("pass", "0")]
    assert (rows[0]["lot_status"], rows[0]["simulated"]) == ("provisional", "no")
    datetime.datetime.strptime(rows[0]["tested_at_utc"], "%Y-%m-%d %H:%M:%S")


def forbid_undocumented(schema: Json) -> Json:
    closed = {"additionalProperties": False} if "required" in schema else {}
    inner = {k: forbid_undocumented(v) for k, v in schema.items() if isinstance(v, dict)}
    return schema | inner | closed


def check_schema(path: str, schema_path: str) -> None:
    import jsonschema

    jsonschema.validate(read_json(path), forbid_undocumented(read_json(schema_path)))


def check_json(path: str, schema_path: str) -> None:
    check_schema(path, schema_path)
    report = read_json(path)
    assert (report["supplier"], report["decision"]) == (AWKWARD, "reject")
    assert [report["major"][k] for k in ("n", "ac", "re", "nonconforming")] == [80, 1, 2, 3]
    assert report["major"]["by_station_defaults"] == 1
    assert report["claims"]["function"]["last_day"] == "2025-04-02"
    assert [unit["serial"] for unit in report["attempts"][22:27]] == AWKWARD_SERIALS
    assert [unit["major"] for unit in report["attempts"][5:7]] == [None, 0]
    counted = [unit for unit in report["attempts"] if unit["counts"]]
    assert [unit["position"] for unit in counted] == list(range(1, 81))
    failed = [unit["serial"] for unit in counted if unit["verdict"] == "fail"]
    assert failed == ["000003", "000007", "000011", "000015"]
    causes = [(cause["cause"], cause["units"]) for cause in report["statistics"]["causes"]]
    assert causes == [("dead_dot", 1), ("dim_dot", 1), ("luminance", 1), ("dark_spot", 1)]


# The fields of TestRecord and PhaseRecord in OpenHTF's core/test_record.py.
RECORD_FIELDS = set(
    """dut_id station_id start_time_millis end_time_millis outcome outcome_details code_info
    metadata phases subtests branches checkpoints diagnosers diagnoses log_records
    marginal""".split()
)
PHASE_FIELDS = set(
    """descriptor_id name codeinfo measurements options diagnosers subtest_name start_time_millis
    end_time_millis attachments diagnosis_results failure_diagnosis_results result outcome
    marginal""".split()
)


def holds(validator: str, value: float) -> bool:
    terms = validator.replace("==", "<=").split(" <= ")
    numbers = [value if term == "x" else float(term) for term in terms]
    return numbers == sorted(numbers)


def check_record_form(record: Json) -> None:
    assert set(record) == RECORD_FIELDS
    assert record["start_time_millis"] <= record["end_time_millis"]
    outcomes = {phase["outcome"] for phase in record["phases"]}
    assert (record["outcome"] == "PASS") == (outcomes == {"PASS"})
    for phase in record["phases"]:
        assert set(phase) == PHASE_FIELDS
        for name, measurement in phase["measurements"].items():
            assert measurement["name"] == name
            if measurement["outcome"] != "UNSET":
                value = measurement["measured_value"]
                within = all(holds(each, value) for each in measurement.get("validators", []))
                assert measurement["outcome"] == ("PASS" if within else "FAIL"), measurement


def check_openhtf(folder: str) -> None:
    records = [read_json(path) for path in sorted(Path(folder).iterdir())]
    for record in records:
        check_record_form(record)
    assert len(records) == ATTEMPTS
    assert [record["dut_id"] for record in records[22:27]] == AWKWARD_SERIALS
    assert [records[i]["outcome"] for i in (0, 2, 5)] == ["PASS", "FAIL", "ERROR"]
    assert records[2]["outcome_details"][0]["code"] == "dark_spot"
    assert records[0]["metadata"]["supplier"] == AWKWARD
    assert [records[i]["metadata"]["counts"] for i in (2, 3)] == [True, False]
    luminance = records[13]["phases"][1]["measurements"]["luminance"]
    assert (luminance["measured_value"], luminance["validators"]) == (150, ["160 <= x"])
    assert luminance["units"]["code"] == "A24"


def check_record_with_pictures(path: str) -> None:
    record = read_json(path)
    check_record_form(record)
    attachments = record["phases"][-1]["attachments"]
    assert record["outcome"] == "FAIL" and {"overview.png", "defect-1.png"} <= set(attachments)
    for attachment in attachments.values():
        data = base64.b64decode(attachment["data"], validate=True)
        assert data.startswith(b"\x89PNG") and hashlib.sha1(data).hexdigest() == attachment["sha1"]


def check_unzips(path: str, folder: str) -> None:
    with zipfile.ZipFile(path) as archive:
        assert archive.testzip() is None
        names = archive.namelist()
        archive.extractall(folder)
    (top,) = {name.split("/")[0] for name in names}
    assert not [name for name in names if ".." in name.split("/")]
    sums = (Path(folder) / top / "SHA256SUMS").read_text("utf-8").splitlines()
    listed = {f"{top}/{line.split('  ', 1)[1]}" for line in sums}
    assert listed | {f"{top}/SHA256SUMS"} == set(names)


globals()["check_" + sys.argv[1]](*sys.argv[2:])
