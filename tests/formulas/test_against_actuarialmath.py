"""A random grid of policies, against Terence Lim's actuarialmath."""

import random

import pytest
from actuarialmath import UDD, LifeTable
from pytest import approx

import xlpricer as x
from tests import by_hand


@pytest.mark.parametrize("seed", range(40))
def test_random_policy(seed):
    draw = random.Random(seed)
    table, i = draw.choice(["TMI2019-M", "TMI2011-F", "TMPI2023-M"]), draw.randrange(1, 12) / 100
    age, term, m = draw.randrange(0, 65), draw.randrange(3, 31), draw.choice([2, 4, 12])
    t = draw.randrange(1, term)
    life = LifeTable(udd=True).set_interest(i=i).set_table(q=by_hand.table(table), radix=10**12)

    assert x.life_annuity(table, age, i) == approx(life.whole_life_annuity(age))
    assert x.life_annuity(table, age, i, term) == approx(life.temporary_annuity(age, t=term))
    assert x.life_annuity(table, age, i, term, frequency=m) == approx(
        UDD(m=m, life=life).temporary_annuity(age, t=term)
    )
    assert x.life_insurance(table, age, i, 1, "whole-life") == approx(life.whole_life_insurance(age))
    assert x.life_insurance(table, age, i, 1, "term", term, t) == approx(life.deferred_insurance(age, u=t, t=term))
    assert x.life_insurance(table, age, i, 1, "term", term, moment=2) == approx(
        life.term_insurance(age, t=term, moment=2)
    )
    assert x.life_insurance(table, age, i, 1, "increasing", term) == approx(life.increasing_insurance(age, t=term))
    assert x.life_insurance(table, age, i, 1, "decreasing", term) == approx(life.decreasing_insurance(age, t=term))
    assert x.life_premium(table, age, i, 1, "endowment", term) == approx(life.net_premium(age, t=term, endowment=1))
    assert x.life_reserve(table, age, i, 1, "whole-life", duration=t) == approx(life.net_policy_value(age, t=t))
    assert x.life_reserve(table, age, i, 1, "endowment", term, duration=t) == approx(
        life.net_policy_value(age, t=t, n=term, endowment=1)
    )
    costs = [["initial_premium", 0.5], ["renewal_premium", 0.05], ["initial_fixed", 30], ["renewal_fixed", 3]]
    gross = life.gross_premium(
        a=life.whole_life_annuity(age),
        benefit=1000,
        initial_premium=0.5,
        renewal_premium=0.05,
        initial_policy=30,
        renewal_policy=3,
    )
    assert x.life_premium(table, age, i, 1000, "whole-life", expenses=costs) == approx(gross)
