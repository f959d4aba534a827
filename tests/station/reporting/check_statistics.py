"""Works the reports' statistics out again with SciPy: check_statistics.py CHECK PATH"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy
from numpy.testing import assert_allclose
from scipy import stats

Json = dict[str, Any]
DIGITS = 1e-6


def check_ppm(figures: Json, nonconforming: int, units: int) -> None:
    interval = stats.binomtest(nonconforming, units).proportion_ci(0.95, "exact")
    wanted = numpy.array([nonconforming / units, interval.low, interval.high]) * 1e6
    assert_allclose([figures[k] for k in ("ppm", "ppm_low", "ppm_high")], wanted, DIGITS)


def check_lot(report: Json) -> None:
    counted = [unit for unit in report["attempts"] if unit["counts"]]
    figures = report["statistics"]
    check_ppm(figures, sum(unit["verdict"] == "fail" for unit in counted), len(counted))
    assert len(figures["measurements"]) == 3
    for summary in figures["measurements"]:
        taken = [each for unit in counted for each in unit["measurements"]]
        values = numpy.array([each["value"] for each in taken if each["name"] == summary["name"]])
        mean, deviation = values.mean(), values.std(ddof=1)
        found = [summary[k] for k in ("n", "mean", "standard_deviation", "min", "max")]
        assert_allclose(found, [len(values), mean, deviation, values.min(), values.max()], DIGITS)
        low = -numpy.inf if summary["low"] is None else summary["low"]
        high = numpy.inf if summary["high"] is None else summary["high"]
        assert summary["outside"] == ((values < low) | (values > high)).sum()
        ppk = min(high - mean, mean - low) / (3 * deviation)
        assert_allclose(numpy.inf if summary["ppk"] is None else summary["ppk"], ppk, DIGITS)
    for plan in report["major"], report["minor"]:
        in_lot = int(report["size"] * plan["nonconforming"] / plan["inspected"] + 0.5)
        chance = stats.hypergeom.cdf(plan["ac"], report["size"], in_lot, plan["n"])
        assert_allclose(plan["acceptance_chance"], chance, DIGITS)


def check_scorecard(card: Json) -> None:
    check_ppm(card, card["nonconforming"], card["units"])
    shares, *individuals = card["charts"]
    size, share = card["units"] // card["lots"], card["nonconforming"] / card["units"]
    limits = stats.binom.ppf(stats.norm.cdf([-3, 3]), size, share) / size * 100
    assert_allclose(shares["centre"], share * 100, DIGITS)
    for point in shares["points"]:
        assert_allclose([point["lower"], point["upper"]], limits, DIGITS)
    assert len(individuals) == 2
    for chart in individuals:
        baseline = numpy.array([point["value"] for point in chart["points"][:20]])
        reach = 2.66 * numpy.abs(numpy.diff(baseline)).mean()
        last = chart["points"][-1]
        assert_allclose(chart["centre"], baseline.mean(), DIGITS)
        reaches = [chart["centre"] - last["lower"], last["upper"] - chart["centre"]]
        assert_allclose(reaches, reach, 1e-3)


globals()["check_" + sys.argv[1]](json.loads(Path(sys.argv[2]).read_text("utf-8")))
