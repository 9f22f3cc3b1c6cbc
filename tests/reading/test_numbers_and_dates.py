from datetime import date

import pytest

from xlpricer import XlpricerError
from xlpricer.reading.dates import one_date
from xlpricer.reading.numbers import number, number_in


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("5,75 %", 0.0575),
        ("5.125%", 0.05125),
        ("Rp100.000.000", 1e8),
        ("Rp 1.500,-", 1500),
        ("Rp. 2.500,50", 2500.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234 567", 1234567),
        ("0,005", 0.005),
        ("1234.567", 1234.567),
        ("5,24E-03", 0.00524),
        ("(12,5)", -12.5),
        ("\u22120.5", -0.5),
        ("\u00a07\u200b", 7),
        ("5,24\u2030", 0.00524),
        ("100 juta", 1e8),
        ("'42", 42),
        (".5", 0.5),
    ],
)
def test_numbers(text, value):
    assert number(text, "it") == value


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1e999", "1,23,4", "1.2.3", "12 3", "about 5", "5-6", "2020-01-01", "-"]
)
def test_not_numbers(text):
    assert number_in(text) is None


def test_one_mark_before_three_digits_is_ambiguous():
    with pytest.raises(XlpricerError, match="may mean 100 or 100000"):
        number("100.000", "benefit")


@pytest.mark.parametrize(
    "text",
    [
        "20 Desember 2023",
        "20-DES-23",
        "December 20th, 2023",
        "Rabu, 20 Des 2023",
        "20/12/2023",
        "12/20/2023",
        "2023-12-20T10:00:00Z",
        "20231220",
        "45280",
    ],
)
def test_dates(text):
    assert one_date(text, "it") == date(2023, 12, 20)
