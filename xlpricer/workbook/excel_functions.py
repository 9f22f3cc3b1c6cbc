"""What has to be known of Excel's own functions to make the engine agree with Excel."""

from functools import cache

import formualizer

_EVERY = tuple(range(255))

# The arguments that take one value. Given a range there, Excel gives a result for each cell; the engine would
# quietly use the first, so those calls are made one cell at a time.
ONE_VALUE_AT: dict[str, tuple[int, ...]] = {
    **dict.fromkeys(
        """ABS ACOS ASIN ATAN ATAN2 CEILING CEILING.MATH COMBIN COS COSH DEGREES EVEN EXP FACT FLOOR FLOOR.MATH GAMMA
        GAMMALN INT LN LOG LOG10 MOD MROUND ODD PERMUT POWER QUOTIENT RADIANS ROUND ROUNDDOWN ROUNDUP SIGN SIN SINH SQRT
        TAN TANH TRUNC ERF ERFC ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT N T NOT
        ERROR.TYPE IFS SWITCH CHAR CLEAN CODE CONCATENATE DOLLAR EXACT FIND FIXED LEFT LEN LOWER MID NUMBERVALUE PROPER
        REPLACE REPT RIGHT SEARCH SUBSTITUTE TEXT TEXTAFTER TEXTBEFORE TRIM UNICHAR UNICODE UPPER VALUE DATE DATEDIF
        DATEVALUE DAY DAYS DAYS360 EDATE EOMONTH HOUR MINUTE MONTH SECOND TIME TIMEVALUE WEEKDAY WEEKNUM ISOWEEKNUM YEAR
        YEARFRAC CUMIPMT CUMPRINC DB DDB EFFECT FV IPMT NOMINAL NPER PMT PPMT PV RATE RRI SLN SYD BETA.DIST BETA.INV
        BINOM.DIST BINOM.INV BINOMDIST CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT CHIDIST CHIINV CONFIDENCE
        CONFIDENCE.NORM CONFIDENCE.T EXPON.DIST EXPONDIST F.DIST F.DIST.RT F.INV F.INV.RT GAMMA.DIST GAMMA.INV GAMMADIST
        GAMMAINV HYPGEOM.DIST LOGNORM.DIST LOGNORM.INV LOGINV LOGNORMDIST NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST
        NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV PHI POISSON POISSON.DIST STANDARDIZE T.DIST T.DIST.2T T.DIST.RT
        T.INV T.INV.2T TDIST TINV WEIBULL WEIBULL.DIST ADDRESS""".split(),  # noqa: SIM905
        _EVERY,
    ),
    **dict.fromkeys(
        ["CHOOSE", "LOOKUP", "MATCH", "XMATCH", "XLOOKUP", "NPV", "RANK", "RANK.EQ", "RANK.AVG", "FORECAST"], (0,)
    ),
    **dict.fromkeys(["VLOOKUP", "HLOOKUP"], (0, 2)),
    **dict.fromkeys(
        """COUNTIF SUMIF AVERAGEIF LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC
        QUARTILE.EXC PERCENTRANK PERCENTRANK.INC""".split(),  # noqa: SIM905
        (1,),
    ),
    **dict.fromkeys(["SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"], _EVERY[2::2]),
    "COUNTIFS": _EVERY[1::2],
    "INDEX": (1, 2),
}
CHOOSES_BY_CELL = frozenset({"IF", "IFERROR", "IFNA", ""})  # the engine does these cell by cell itself
GIVES_ONE_VALUE = frozenset(
    """AND OR SUM SUMPRODUCT SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA COUNTBLANK ROWS COLUMNS STDEV STDEV.S
    STDEV.P VAR VAR.S SLOPE INTERCEPT IRR TODAY NOW PI NA TRUE FALSE RAND CONCAT TEXTJOIN""".split()  # noqa: SIM905
)
FINDS_ITS_OWN_CELLS = frozenset({"INDIRECT", "OFFSET"})
SKIPS_HIDDEN_ROWS = frozenset({"SUBTOTAL", "AGGREGATE"})
_NEEDS_EXCEL = frozenset({"FORMULATEXT", "CELL", "SHEET", "SHEETS"})  # the engine sees a rewritten copy of the workbook


@cache
def engine_has(name: str) -> bool:
    """The engine has no list of its functions, and IFERROR would hide the #NAME? of one that it lacks."""
    if name in ("LET", "LAMBDA"):
        return True
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    probe = formualizer.Workbook(config=formualizer.WorkbookConfig(eval_config=settings))
    probe.add_sheet("S")
    try:
        probe.set_formula("S", 1, 1, f"={name}(1)")
        result = probe.evaluate_cell("S", 1, 1)
    except (formualizer.ExcelEvaluationError, formualizer.ParserError, RuntimeError) as error:
        return "#NAME?" not in str(error) and not isinstance(error, formualizer.ParserError)
    return name not in _NEEDS_EXCEL and not (
        isinstance(result, dict) and result.get("kind") in ("Name", "NImpl", "Error")
    )
