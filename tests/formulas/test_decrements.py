import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlpricer as x
from tests import by_hand
from tests.formulas.strategies import certain_rates

BENEFITS = [100, 10, 50, 80]


@given(st.integers(30, 60), st.integers(1, 11), certain_rates)
def test_values_and_the_reserve_recursion(age, term, rates):
    table, v = by_hand.service_table(), by_hand.discount(rates)
    single, due = by_hand.exits_value(table, age, v, BENEFITS, term)
    assert x.md_annuity("SOA-SERVICE", age, rates, term) == approx(due)
    assert sum(x.md_insurance("SOA-SERVICE", age, rates, BENEFITS, term, c) for c in (1, "Withdrawal", 3, 4)) == approx(
        single
    )
    reserves = x.md_reserve("SOA-SERVICE", age, rates, BENEFITS, term)
    for t in range(term):
        q = table[age + t]
        needed = sum(b * rate for b, rate in zip(BENEFITS, q)) + (1 - sum(q)) * reserves[t + 1]
        assert (reserves[t] + single / due) * v(t) / v(t + 1) == approx(needed, abs=1e-9)


def test_a_table_as_counts_as_rates_or_as_another_formulas_result():
    rows = by_hand.rows_of("service-table.csv")
    counts = [[float(cell) for cell in row.values()] for row in rows]
    rates = [[age, *q] for age, q in by_hand.service_table().items()]
    single, due = by_hand.exits_value(by_hand.service_table(), 30, by_hand.discount(0.04), BENEFITS, 41)
    for table in (counts, [list(rows[0]), *counts], rates, x.md_table("SOA-SERVICE")):
        assert x.md_premium(table, 30, 0.04, BENEFITS) == approx(single / due)


def test_everyone_leaves_once_whatever_the_age():
    assert x.md_insurance("SOA-SERVICE", [30, 44.5, 70.9], 0, [1, 1, 1, 1]) == approx(1)


def test_conversion_by_the_textbook_formulas():
    staying = 0.98 * 0.98 * 0.96
    assert x.md_from_single([[65, 0.02, 0.02, 0.04]])[1][1:] == approx(
        [(1 - staying) * math.log(p) / math.log(staying) for p in (0.98, 0.98, 0.96)]
    )
    expected = 0.04 * (1 - (0.02 + 0.02) / 2 + 0.02 * 0.02 / 3)
    assert x.md_from_single([[65, 0.02, 0.02, 0.04]], "udd-single")[1][3] == approx(expected)


@pytest.mark.parametrize("assumption", ["udd", "constant-force", "udd-single"])
@given(st.lists(st.floats(0, 0.9).map(lambda q: round(q, 4)), min_size=1, max_size=5))
def test_conversion_there_and_back(assumption, independent):
    dependent = x.md_from_single([[40, *independent]], assumption)
    assert x.md_to_single(dependent, assumption)[1][1:] == approx(independent, abs=1e-9)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ([[40, 0.6, 0.7]], "add up to 1.3 at age 40"),
        ([[40, 1000, 10, 20], [41, 900, 10, 20]], "next lx is 900"),
        ("TMI2019-M", "no causes"),
    ],
)
def test_a_bad_table_is_named(table, message):
    with pytest.raises(x.XlpricerError, match=message):
        x.md_annuity(table, 40, 0.05, 1)
