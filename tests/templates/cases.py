"""Other inputs for each template. With these tables and rates, the Working sheets need no add-in."""

import datetime

from tests import by_hand

Q = {age: min(1, 1.2 * q) for age, q in by_hand.table("TMI2011-M").items() if 20 <= age <= 105} | {105: 1}
OWN_TABLE = [[age, 0.6 if age == 105 else q] for age, q in Q.items()]  # it is closed at its last age
RATES = [0.07, 0.03, 0.055, 0.04]
BY_YEAR = RATES + [0.04] * 140
COLUMN = [[rate] for rate in RATES]
EXITS = {age: [0.002 * (age - 38), 0.05, 0.001] for age in range(40, 60)}
HISTORY = [
    [datetime.date(2010 + year, 6, 30), rate]
    for year, rate in enumerate([0.065, 0.06, 0.052, 0.058, 0.07, 0.066, 0.055, 0.05, 0.056])
]
POLICY_HEADER = ["policy", "product", "table", "age", "term", "pay_term", "benefit", "duration", "method"]

INPUTS = {
    "joint-life-cir": {
        "table": [["own", "TMI2019-F", None, "TMI1999-M"]],
        "own_table": OWN_TABLE,
        "ages": [[50, 45, 20, 70], [55, 30, 25, 60]],
        "term": 12,
        "endowment": 7,
        "death_benefit": 2,
        "annuities": [[0, 1, 3]],
        "paths": 50,
        "seed": 4,
        "rates": "own",
        "own_rates": HISTORY[::-1],
        "start_rate": 0.03,
        "kappa": 0.4,
        "theta": 0.06,
        "sigma": 0.05,
        "working_family": 2,
        "given_rates": COLUMN,
    },
    "multiple-decrement": {
        "table": "own",
        "own_table": [[age, *q] for age, q in EXITS.items()],
        "age": 42,
        "term": 15,
        "pay_term": 10,
        "benefits": [[900, 0, 400]],
        "interest": 0.06,
        "varying_rates": COLUMN,
        "working_interest": "varying",
    },
    "modified-reserves": {
        "table": "own",
        "own_table": OWN_TABLE,
        "product": "whole-life",
        "age": 45,
        "benefit": 1000,
        "pay_term": 25,
        "interest": "own",
        "own_interest": COLUMN,
        "method": "new-jersey",
    },
    "term-vasicek-cir": {
        "table": "own",
        "own_table": OWN_TABLE,
        "age": 50,
        "term": 25,
        "benefit": 1000,
        "paths": 200,
        "rates": "own",
        "own_rates": HISTORY,
        "given_vasicek_rates": COLUMN,
        "given_cir_rates": [[0.05]],
    },
    "makeham-whole-life": {
        "table": "own",
        "own_table": OWN_TABLE,
        "table_2": "SOA-SULT",
        "ages": [[22, 60, 90]],
        "benefit": 1000,
        "interest": 0.03,
        "start_rate": 0.04,
        "grid": [[0.3, 0.6, 0.9], [0.03, 0.05, 0.07], [0.01, 0.02, 0.03]],
        "makeham": [[0.001, 0.00004, 1.1]],
        "last_age": 120,
        "working_age": 60,
        "working_row": 6,
    },
    "product-pricing": {
        "table": "own",
        "own_table": OWN_TABLE,
        "age": 40,
        "term": 12,
        "pay_term": None,
        "benefit": 1000,
        "interest": 0.04,
        "initial_fixed": 10,
        "renewal_fixed": 2,
        "initial_premium": 0.3,
        "renewal_premium": 0.05,
        "initial_benefit": 0.001,
        "claim_fixed": 4,
        "loading": 0.05,
        "earned": 0.055,
        "discount": 0.09,
        "mortality": 0.8,
        "lapses": [[0.2, 0.05]],
        "surrender": [[0.5]],
        "card_ages": [[30, 40]],
        "card_terms": [[12, 20, 5]],
    },
    "portfolio": {
        "policies": [
            POLICY_HEADER,
            ["a", "term", "TMI2011-F", 30, 20, 10, 1000, 12],
            ["b", "endowment", "own", 45, 10, None, 500, 3, "net"],
        ],
        "own_table": OWN_TABLE,
        "interest": 0.04,
        "model_name": "Vasicek",
        "start_rate": 0.04,
        "theta": 0.04,
        "sigma": 0,
        "paths": 10,
        "working_policy": 2,
    },
}
