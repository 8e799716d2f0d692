"""Percentiles against the linear program, and standard errors against mgcv."""

import subprocess

import numpy as np
import pytest
from scipy.interpolate import BSpline
from scipy.optimize import linprog
from test_read_back import run
from test_smoothing import fit, sample


def evaluated(spec, x, *flags):
    at = ",".join(map(repr, x.tolist()))
    table = run("eval", "-", "--at", at, "--no-header", *flags, stdin=spec).decode()
    return np.loadtxt(table.splitlines(), delimiter=",")


@pytest.mark.parametrize("percent", [3, 50, 90])
def test_a_percentile_has_the_least_loss_of_the_linear_program(percent):
    x, y = sample(4, 151)
    share, knots = percent / 100, np.r_[[0] * 3, np.linspace(0, 10, 6), [10] * 3]
    basis, one = BSpline.design_matrix(x, knots, 3).toarray(), np.eye(len(x))
    prices = np.r_[np.zeros(8), np.full(len(x), share), np.full(len(x), 1 - share)]
    bounds = [(None, None)] * 8 + [(0, None)] * (2 * len(x))
    least = linprog(prices, A_eq=np.hstack([basis, one, -one]), b_eq=y, bounds=bounds).fun
    misses = y - evaluated(fit(x, y, f"--percentile {percent} --intervals 5"), x)[:, 1]
    assert np.maximum(share * misses, (share - 1) * misses).sum() == pytest.approx(least, rel=1e-9)


def test_standard_errors_are_those_of_mgcv():
    x, y = sample(5, 300)
    at = np.linspace(0, 10, 41)
    # With these knots, the basis "bs" and its penalty are those of `--intervals 20`.
    script = """library(mgcv); d <- read.csv(file("stdin"), header = FALSE)
        m <- gam(V2 ~ s(V1, bs = "bs", k = 23, m = c(3, 2)), data = d, method = "REML",
                 knots = list(V1 = seq(-1.5, 11.5, 0.5)))
        p <- predict(m, data.frame(V1 = seq(0, 10, 0.25)), se.fit = TRUE); cat(p$fit, p$se.fit)"""
    table = "".join(f"{a},{b}\n" for a, b in zip(x, y, strict=True))
    said = subprocess.check_output(["Rscript", "-e", script], input=table, text=True)
    values, errors = np.array(said.split(), dtype=float).reshape(2, -1)
    ours = evaluated(fit(x, y, "--smooth reml --intervals 20 --errors"), at, "--errors")
    assert np.abs(ours[:, 1] - values).max() < 1e-4
    assert np.abs(ours[:, 2] / errors - 1).max() < 1e-3
