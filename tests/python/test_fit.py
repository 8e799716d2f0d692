"""`fit`, against SciPy, closed forms and the command."""

import datetime
import inspect
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import make_interp_spline, make_lsq_spline, make_smoothing_spline

import chebspline
from chebspline import InvalidError, Spec, fit

DATES = np.array(["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01"], "M8[D]")
# The cubic through days 0, 31, 60 and 91 at day 45, by Lagrange's formula.
MID_FEBRUARY = 2.4652177633267733


def noisy(count, shape=()):
    random = np.random.default_rng(1)
    return np.cumsum(random.uniform(0.5, 1.5, count)), random.normal(size=(count, *shape))


def command(*arguments, text=""):
    line = [sys.executable, "-m", "chebspline", *arguments]
    return subprocess.run(line, input=text, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("shape", [(), (1,), (3,), (2, 2)])
@pytest.mark.parametrize("ends", ["not-a-knot", "natural", "periodic"])
def test_interpolation_is_scipys_in_values_and_shapes(shape, ends):
    x, y = noisy(3000, shape)
    y[-1] = y[0]
    ours, theirs = fit(x, y, ends=ends), make_interp_spline(x, y, bc_type=ends)
    for points in [x[5] + 0.25, int(x[9]), np.linspace(x[0], x[-1], 24).reshape(2, 3, 4), []]:
        for nu in range(3):
            assert ours(points, nu).shape == theirs(points, nu).shape
            assert_allclose(ours(points, nu), theirs(points, nu), atol=1e-11)


def test_a_million_rows():
    x, y = noisy(1_000_000)
    points = x[::1000] + 0.25
    assert_allclose(fit(x, y)(points), make_interp_spline(x, y)(points), atol=1e-12)


def test_least_squares_and_smoothing_are_scipys():
    x, y = noisy(300)
    w, knots = np.linspace(1, 2, 300), x[20:-20:20]
    theirs = make_lsq_spline(x, y, np.r_[[x[0]] * 4, knots, [x[-1]] * 4], w=w)
    assert_allclose(fit(x, y, knots=knots, weights=w)(x), theirs(x), atol=1e-12)
    smooth = fit(x, y, smooth=3, sigma=1 / w, residuals=True)
    assert_allclose(smooth(x), make_smoothing_spline(x, y, w**2, 3)(x), atol=1e-11)
    assert_allclose(smooth.residuals.residual, y - smooth(x), atol=1e-13)
    assert (smooth.report.lam, smooth.report.rows) == (3, 300)
    assert_allclose(smooth.residuals.leverage.sum(), smooth.report.df)


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        (
            "--kind trigonometric --omega pi/8 --order 5",
            {"kind": "trigonometric", "omega": "pi/8", "order": 5},
        ),
        ("--kind exponential --roots -1,0:0.5", {"kind": "exponential", "roots": [-1, 0.5j]}),
        ("--kind rational --nu 5 --start-slope 1", {"kind": "rational", "nu": 5, "start_slope": 1}),
        ("--tension auto --peaks free --min -4", {"tension": "auto", "peaks": "free", "min": -4}),
        ("--tension 2 --period 40", {"tension": 2, "period": 40}),
        ("--smooth gcv --season 6 --penalty 1", {"smooth": "gcv", "season": 6, "penalty": 1}),
        ("--df 5 --shape convex --max 1", {"df": 5, "shape": "convex", "max": 1}),
        (
            "--intervals 4 --quantiles --pin-ends --require s(9)=1",
            {"intervals": 4, "quantiles": True, "pin_ends": True, "require": "s(9)=1"},
        ),
    ],
)
def test_keywords_do_what_the_flags_do(flags, keywords):
    x, y = noisy(30)
    table = "".join(f"{a!r},{b!r}\n" for a, b in zip(x.tolist(), y.tolist(), strict=True))
    assert Spec(fit(x, y, **keywords)).to_toml() == command("fit", "-", *flags.split(), text=table)


def test_every_flag_that_is_not_about_files_is_a_keyword():
    listed = command("fit", "--help").split("Examples:")[0]
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", listed, re.MULTILINE))
    of_files = "columns delimiter decimal input-header skip-lines block sheet date-format"
    others = f"{of_files} output format no-header report threads help".split()
    keywords = {name.replace("_", "-") for name in inspect.signature(fit).parameters}
    # These are `fit_each`, `fit_grid` and `fit_scattered`.
    others += ["by", "separately", "grid", "bare", "inputs", "net"]
    assert flags - set(others) == keywords - {"x", "y"}


def test_curves_and_means():
    square = fit([[1, 0], [0, 1], [-1, 0], [0, -1]], closed=True, parameter="uniform")
    assert_allclose(square([1, 4.5]), [[0, 1], [0.6875, 0.6875]], atol=1e-15)
    forward = fit([[0, 1], [1, 2], [2, 4]], [5, 7, 6], means=True)
    assert_allclose(forward.integrate([0, 1, 2], [1, 2, 4]), [5, 7, 12])


@pytest.mark.parametrize("dtype", ["i1", "u2", ">i8", "f2", "f4", ">f8", np.longdouble, object])
def test_any_real_type_and_stride(dtype):
    table = np.asfortranarray(np.array([[3, 9], [2, 4], [1, 1], [0, 0]], dtype))
    spline = fit(table[::-1, 0], table[::-1, 1], ends="natural")
    assert_allclose(spline(1.5), 2.2)
    assert_array_equal(spline(table[:, 0][::-2]), [0, 4])


@pytest.mark.parametrize(
    "dates",
    [
        DATES,
        DATES.astype("M8[M]"),
        DATES.astype("M8[ns]"),
        DATES.tolist(),
        DATES.astype(str),
        pd.Series(DATES),
        pd.DatetimeIndex(DATES, tz="UTC").tz_convert("+02:00"),
    ],
)
def test_dates_in_any_form(dates):
    spline = fit(dates, [1, 3, 2, 5])
    for when in [np.datetime64("2024-02-15"), "2024-02-15", datetime.date(2024, 2, 15), 45]:
        assert_allclose(spline(when), MID_FEBRUARY, atol=4e-15)
    assert spline.roots(5)[-1] == DATES[-1]


def test_lengths_of_time_and_names():
    frame = pd.DataFrame({"date": DATES, "level": [1, 3, 2, 5]})
    for period in ["1y", np.timedelta64(8766, "h"), datetime.timedelta(days=365.25)]:
        spline = fit(frame.date, frame.level, period=period, time_unit="hour")
        assert (spline.domain, spline("2025-01-31T06:00")) == ((0, 8766), 3)
    printed = command("eval", "-", "--at", "2024-02-01", "--names", text=Spec(spline).to_toml())
    assert printed == "date,level\n2024-02-01,3\n"
    old = np.array(["1500-01-01", "1500-01-03"], "M8[D]")
    assert fit(old, [0, 2]).roots(1) == np.datetime64("1500-01-02")


def test_missing_values_are_skipped_only_on_request():
    for y in [[0, np.nan, 2], np.ma.array([0, 7, 2], mask=[0, 1, 0])]:
        with pytest.raises(InvalidError, match="row 1 lacks a value.*skip_missing=True"):
            fit([0, 1, 2], y)
        assert fit([0, 1, 2], y, skip_missing=True)(1.0) == 1
    assert fit([0, 1, 2], [0, -99, 2], missing=-99)(1.0) == 1
    assert fit([0, 1, 2], np.array([0, -99.99, 2], "f4"), missing=-99.99)(1.0) == 1
    assert fit(DATES, [1, 0, 2, 5], missing=0).domain == (0, 91)
    assert fit(np.ma.array(DATES, mask=[0, 0, 0, 1]), [1, 0, 2, 5], skip_missing=True).domain == (
        0,
        60,
    )
    with pytest.raises(TypeError, match="dates"):
        fit(DATES, [1, 0, 2, 5]).nearest([DATES[1], 2])
    assert_array_equal(fit([0, 2], [0, 2])([1, np.nan]), [1, np.nan])


def test_errors_and_warnings_are_in_pythons_terms():
    with pytest.raises(InvalidError, match="row 1 and row 2") as raised:
        fit([0, 1, 1, 2], [0, 1, 3, 0])
    assert "repeats" in raised.value.help and "--" not in str(raised.value)
    with pytest.raises(ValueError, match='kind="trigonometric".*omega=1'):
        fit([0, 1, 2], [0, 1, 0], tension=-1)
    with pytest.raises(InvalidError, match="did you mean `natural`"):
        fit([0, 1, 2], [0, 1, 0], ends="naturel")
    with pytest.raises(InvalidError, match="shape"):
        fit([0, 1, 2], [0, 1])
    with pytest.raises(TypeError, match="real"):
        fit([0, 1], [1j, 2])
    angle = np.linspace(0.1, 6, 200)
    with pytest.warns(chebspline.ChebsplineWarning, match="parameter") as caught:
        fit(np.cos(angle), np.sin(angle), order=2)
    assert caught[0].filename == __file__


def test_errors_name_dates():
    with pytest.raises(InvalidError, match="point 2025-01-01 is outside .*2024-04-01"):
        fit(DATES, [1, 3, 2, 5])("2025-01-01")


def test_a_picture_has_the_band_of_a_fit():
    spline = fit(DATES, [1, 3, 2, 5], df=2.5, residuals=True)
    assert 'class="band"' in spline.plot(band=spline.residuals).svg
    assert 'class="band"' not in spline.plot().svg


def test_no_inner_knots_is_least_squares_on_one_interval():
    x, y = noisy(30)
    assert_allclose(fit(x, y, knots=[])(x), np.polyval(np.polyfit(x, y, 3), x), atol=1e-10)


def test_no_mark_for_a_missing_value_is_fitted():
    x, is_lost = np.arange(6.0), np.arange(6) == 3
    for y, keywords in [
        (np.where(is_lost, -99, x), {"missing": "-99"}),
        (np.where(is_lost, -99.99, x).astype(np.float16), {"missing": -99.99}),
        ([np.ma.array([i, 1e6 if i == 3 else i], mask=[0, i == 3]) for i in x], {}),
        (pd.DataFrame({"a": x, "b": pd.array([0, 1, 2, None, 4, 5], "Int64")}), {}),
    ]:
        assert_allclose(fit(x, y, skip_missing=True, **keywords)(3), 3)


def test_faults_are_named_in_the_callers_terms():
    aware = datetime.datetime(2020, 1, 2, tzinfo=datetime.timezone(datetime.timedelta(hours=9)))
    for x, y, words in [
        ([datetime.datetime(2020, 1, 1), aware], [0, 1], "time zone"),
        (np.array(["-0100", "-0090"], "M8[Y]"), [0, 1], "years 0 to 9999"),
        ([0, 1], [np.inf, 1], "row 0 has an infinite"),
        ([0, 1, 1], [0, 1, 2], 'give `parameter="chord"`$'),
    ]:
        with pytest.raises(InvalidError, match=words):
            fit(x, y)
    with pytest.raises(TypeError, match="`intervals` cannot take this value"):
        fit([0, 1], [0, 1], intervals=4.0)
    with pytest.raises(InvalidError, match="as a tuple"):
        fit([0, 1], [0, 1]).plot(data=[[0, 0.5, 1], [0, 0.5, 1]])


def test_one_slope_serves_every_column_and_a_period_keeps_its_nanoseconds():
    assert_allclose(fit([0, 1, 2], np.eye(3), start_slope=2)(0, 1), [2, 2, 2])
    times = np.array([0, 3000, 6000], "M8[ns]")
    spline = fit(times, [0, 1, 2], period=pd.Timedelta(10500, "ns"), time_unit="second")
    assert spline.domain == (0, 1.05e-5)
