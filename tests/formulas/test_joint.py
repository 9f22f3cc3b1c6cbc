import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import xlpricer as x
from tests import by_hand
from tests.formulas.strategies import INDONESIAN, flat_rates
from xlpricer.contracts.joint import state_probability, states_of

FAMILY = (["TMI2019-M", "TMI2019-F", "TMI2019-M"], [61, 57, 37])


def groups(most):
    return st.lists(st.tuples(st.sampled_from(INDONESIAN), st.integers(0, 75)), min_size=1, max_size=most).map(
        lambda lives: list(zip(*lives))
    )


@given(st.lists(st.floats(0, 1), min_size=1, max_size=6))
def test_state_probabilities_add_to_one(survival):
    assert sum(state_probability(state, np.array(survival)) for state in states_of(len(survival))) == approx(1)


@given(groups(6), st.floats(0, 50))
def test_the_statuses_add_up_to_the_expected_number_alive(group, years):
    tables, ages = group
    each = [by_hand.alive(by_hand.table(table), age, years) for table, age in zip(tables, ages)]
    assert sum(x.joint_survival(tables, ages, years, alive) for alive in range(1, len(ages) + 1)) == approx(sum(each))
    assert x.joint_survival(tables, ages, years) == approx(math.prod(each))


@pytest.mark.parametrize("frequency", [1, 12, "continuous"])
def test_joint_and_last_survivor_add_up_to_the_two_lives(frequency):
    tables, ages, terms = ["TMI2019-M", "SOA-SULT"], [60.5, 55.2], (None, 3, "arrears", frequency)
    singles = sum(x.life_annuity(table, age, 0.05, *terms) for table, age in zip(tables, ages))
    assert x.joint_annuity(tables, ages, 0.05, *terms) + x.joint_annuity(tables, ages, 0.05, *terms, 1) == approx(
        singles
    )


@given(groups(6), flat_rates, st.integers(1, 6))
def test_insurance_is_one_less_d_times_the_annuity(group, i, alive):
    alive = min(alive, len(group[1]))
    expected = 1 - i / (1 + i) * x.joint_annuity(*group, i, alive=alive)
    assert x.joint_insurance(*group, i, 1, "whole-life", alive=alive) == approx(expected, abs=1e-11)


@settings(max_examples=30)
@given(groups(6), flat_rates, st.integers(1, 25))
def test_premium_for_any_number_of_lives(group, i, term):
    tables, ages = group
    annuities = list(range(1, len(ages)))
    expected = by_hand.joint_premium(list(map(by_hand.table, tables)), ages, by_hand.discount(i), term, 5, annuities, 3)
    assert x.joint_premium(tables, ages, i, term, 5, annuities or None, 3) == approx(expected)


@settings(max_examples=25)
@given(groups(4), flat_rates, st.integers(1, 12), st.integers(0, 20))
def test_state_reserves_follow_the_recursion_and_average_to_the_reserve(group, i, term, t):
    tables, ages = group
    lives, rates = range(len(ages)), list(map(by_hand.table, tables))
    contract = (tables, ages, i, term, 5, list(range(1, len(ages))) or None, 3)
    t = t if len(ages) > 1 else min(t, term - 1)
    premium = x.joint_premium(*contract)

    def value(state, at):
        return x.joint_reserve(*contract, at, None, ",".join(str(life + 1) for life in state)) if state else 0

    states = [state for size in lives for state in combinations(lives, size + 1)]
    weighted = in_force = 0
    for state in states:
        everyone, needed = len(state) == len(ages), 0
        if everyone and t >= term:
            continue
        for after in (later for size in range(len(state) + 1) for later in combinations(state, size)):
            chance = math.prod(1 - rates[k][ages[k] + t] if k in after else rates[k][ages[k] + t] for k in state)
            if t >= term and after != state:
                continue
            due = (5 if len(after) == len(ages) else len(after)) * (t + 1 >= term) + 3 * (everyone and after != state)
            needed += chance * (due + value(after, t + 1))
        assert (value(state, t) + premium * everyone) * (1 + i) == approx(needed, abs=1e-9)
        weight = math.prod(
            by_hand.alive(rates[k], ages[k], t) if k in state else 1 - by_hand.alive(rates[k], ages[k], min(t, term))
            for k in lives
        )
        weighted, in_force = weighted + weight * value(state, t), in_force + weight
    assert x.joint_reserve(*contract, t) == approx(weighted / in_force, abs=1e-9)


def test_annuities_by_group_and_tables_as_columns():
    groups_of = [[1, 1], ["2", 1], [3, 1], ["1,2", 2], [1.3, 2], ["3, 2", 2]]
    columns = [[age, q, by_hand.table("TMI2019-F")[age], q] for age, q in by_hand.table("TMI2019-M").items()]
    expected = by_hand.joint_premium(
        list(map(by_hand.table, FAMILY[0])), FAMILY[1], by_hand.discount(0.045), 10, 5, [1, 2]
    )
    assert (
        x.joint_premium(*FAMILY, 0.045, 10, 5, groups_of)
        == x.joint_premium(columns, FAMILY[1], 0.045, 10, 5, [1, 2])
        == approx(expected)
    )
    assert x.joint_premium(*FAMILY, x.cir_path(0.045, 1, 0.045, 0, 74), 10, 5, [1, 2]) == approx(expected)


def test_without_annuities_a_death_ends_the_contract():
    q = {t: 1 - (1 - by_hand.table("TMI2019-M")[40 + t]) * (1 - by_hand.table("TMI2019-F")[35 + t]) for t in range(20)}
    found = x.joint_reserve(["TMI2019-M", "TMI2019-F"], [40, 35], 0.05, 20, 1, None, 1, [7, 7.5])
    assert found[0] == approx(by_hand.reserve(q, 0, by_hand.discount(0.05), "endowment", 20, 20, 7))
    assert found[1] == approx(
        by_hand.reserve(q, 0, by_hand.discount(0.05), "endowment", 20, 20, 7.5), rel=1e-5
    )  # uniform by life, not by pair


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ages": [30] * 7, "tables": "TMI2019-M"}, "limit of 6"),
        ({"ages": [30, 40]}, "3 tables for 2 ages"),
        ({"annuities": [1]}, "3 lives need 2"),
        ({"annuities": [["1,2,3", 1]]}, "everyone"),
        ({"state": "2,4"}, "from 1 to 3"),
        ({"state": "1", "duration": 60}, "past its table's end"),
        ({"duration": 75}, "from 0 to 74"),
    ],
)
def test_bad_input_names_the_cause(changes, message):
    contract = {
        "tables": FAMILY[0],
        "ages": FAMILY[1],
        "interest": 0.05,
        "term": 10,
        "endowment": 5,
        "annuities": [1, 2],
    }
    with pytest.raises(x.XlpricerError, match=message):
        x.joint_reserve(**contract | changes)
