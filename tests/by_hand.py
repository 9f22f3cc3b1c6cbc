"""Expected values, worked out with plain loops and nothing from xlpricer. Tables are dicts of age to qx."""

import csv
import math
from itertools import pairwise, product
from pathlib import Path

ROOT = Path(__file__).parent.parent


def rows_of(file_name):
    with (ROOT / "data" / file_name).open() as file:
        return list(csv.DictReader(file))


def table(name):
    stem, sex = name.lower().split("-")
    rows, sex = rows_of(f"{stem}.csv"), {"m": "male", "f": "female"}[sex]
    if f"qx_{sex}" in rows[0]:
        return {int(row["age"]): float(row[f"qx_{sex}"]) for row in rows}
    lx = [float(row[f"lx_{sex}"]) for row in rows if row[f"lx_{sex}"]]
    return {age: 1 - later / now for age, (now, later) in enumerate(pairwise(lx))}


def service_table():
    causes = ("death", "withdrawal", "disability", "retirement")
    return {int(row["age"]): [float(row[c]) / float(row["lx"]) for c in causes] for row in rows_of("service-table.csv")}


def alive(q, age, years):
    """tpx, with deaths uniform within each year of age."""

    def survivors(at):
        whole = math.floor(at)
        return math.prod(1 - q.get(x, 1) for x in range(math.floor(age), whole)) * (1 - (at - whole) * q.get(whole, 1))

    return survivors(age + years) / survivors(age)


def discount(rates):
    """v(t) for a flat rate, or for rates by year."""
    if not isinstance(rates, list):
        return lambda t: (1 + rates) ** -t
    return lambda t: math.prod((1 + rate) ** -min(1, max(0, t - year)) for year, rate in enumerate(rates))


def annuity(q, age, v, end, start=0, m=1):
    return sum(v(k / m) * alive(q, age, k / m) / m for k in range(math.ceil(start * m - 1e-9), round(end * m)))


def insurance(q, age, v, product, term, start=0, m=1):
    """The value at issue of the benefits of 1 for events after `start`."""
    total = 0.0
    for k in range(math.floor(start * m + 1e-9), round(term * m)):
        size = {"pure-endowment": 0, "increasing": k // m + 1, "decreasing": term - k // m}.get(product, 1)
        total += size * v((k + 1) / m) * (alive(q, age, max(start, k / m)) - alive(q, age, (k + 1) / m))
    return total + ("endowment" in product) * v(term) * alive(q, age, term)


def premium(q, age, v, product, term, pay_term=None):
    return insurance(q, age, v, product, term) / annuity(q, age, v, pay_term or term)


def reserve(q, age, v, product, term, pay_term, t, renewal=None):
    charged = renewal or premium(q, age, v, product, term, pay_term)
    return (insurance(q, age, v, product, term, t) - charged * annuity(q, age, v, pay_term, t)) / (
        v(t) * alive(q, age, t)
    )


def exits_value(rates, age, v, benefits, term):
    """The single premium and the annuity-due."""
    staying, single, due = 1.0, 0.0, 0.0
    for t in range(term):
        due += staying * v(t)
        single += staying * v(t + 1) * sum(b * q for b, q in zip(benefits, rates[age + t]))
        staying *= 1 - sum(rates[age + t])
    return single, due


def joint_premium(tables, ages, v, term, endowment, annuities, death_benefit=0.0):
    """By going through every way in which the lives can stand at the term."""
    p = [[alive(q, age, t) for t in range(140)] for q, age in zip(tables, ages)]
    intact = [math.prod(each) for each in zip(*p)]
    value = endowment * v(term) * intact[term] + sum(
        death_benefit * v(t + 1) * (intact[t] - intact[t + 1]) for t in range(term)
    )
    for state in product((True, False), repeat=len(ages)):
        if 0 < sum(state) < len(ages):
            for t in range(term, 140):
                chance = math.prod(life[t] if living else 1 - life[term] for life, living in zip(p, state))
                value += chance and annuities[sum(state) - 1] * chance * v(t)
    return value / sum(v(t) * intact[t] for t in range(term))


def vasicek_bond(r0, kappa, theta, sigma, t):
    b = (1 - math.exp(-kappa * t)) / kappa
    return math.exp((theta - sigma**2 / (2 * kappa**2)) * (b - t) - sigma**2 * b**2 / (4 * kappa) - r0 * b)


def cir_bond(r0, kappa, theta, sigma, t):
    gamma = math.sqrt(kappa**2 + 2 * sigma**2)
    d = (gamma + kappa) * math.expm1(gamma * t) + 2 * gamma
    return (2 * gamma * math.exp((kappa + gamma) * t / 2) / d) ** (2 * kappa * theta / sigma**2) * math.exp(
        -2 * math.expm1(gamma * t) / d * r0
    )


def profits(q, age, term, benefit, charged, costs, reserves, earned, lapses, surrender):
    """The profit signature of an endowment; `costs` are (initial, renewal) amounts a year and the cost of a claim."""
    initial, renewal, claim = costs
    in_force, signature = 1.0, []
    for t in range(term):
        deaths, last = q[age + t], t == term - 1
        lapse = 0 if last else lapses[min(t, len(lapses) - 1)]
        paid_out = lapse * surrender[min(t, len(surrender) - 1)] * max(0, reserves[t + 1])
        per_survivor = benefit + claim if last else paid_out + (1 - lapse) * reserves[t + 1]
        fund = (reserves[t] + charged - (renewal if t else initial)) * (1 + earned)
        signature.append(in_force * (fund - deaths * (benefit + claim) - (1 - deaths) * per_survivor))
        in_force *= (1 - deaths) * (1 - lapse)
    return signature
