from hypothesis import strategies as st

import xlpricer as x

TABLES = [name for name in x.table_names()["name"].tolist() if name != "SOA-SERVICE"]
INDONESIAN = [name for name in TABLES if name.startswith("TM")]
PRODUCTS = ["term", "endowment", "pure-endowment", "increasing", "decreasing"]
METHODS = ["fpt", "canadian", "canadian-rule", "zillmer", "commissioners", "illinois", "new-jersey"]

flat_rates = st.floats(-0.02, 0.2).map(lambda rate: round(rate, 4))
rates_by_year = st.lists(flat_rates, min_size=3, max_size=6).map(lambda rates: (rates * 50)[:140])
certain_rates = flat_rates | rates_by_year


@st.composite
def policies(draw):
    """Table, age, product, term and paying term."""
    term = draw(st.integers(1, 35))
    return (
        draw(st.sampled_from(INDONESIAN)),
        draw(st.integers(0, 60)),
        draw(st.sampled_from(PRODUCTS)),
        term,
        draw(st.integers(1, term)),
    )
