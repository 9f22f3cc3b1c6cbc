"""The built add-in's VBA in pyopenvba's interpreter. Only the module that loads the DLL is stood in for."""

import datetime
import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._model import Application, Workbook
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from tests.addin import xlwings_server

CONNECTION = """
Public python As Object
Public Sub UsePython(server As Object)
    Set python = server
End Sub
Public Function PythonCalculate(ByVal arguments As Variant) As Variant
    PythonCalculate = python.CallUDF("calculate", arguments)
End Function
Public Sub PythonAction(ByVal action As String, ByVal arguments As Variant, ByRef answer As Variant)
    answer = python.CallUDF(action, arguments)
End Sub
"""


def to_com(value):
    """A VBA value as pywin32 would hand it to Python."""
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(map(to_com, value.items))
        return tuple(tuple(to_com(value.items[value.offset([r, c])]) for c in spans[1]) for r in spans[0])
    if isinstance(value, VBAErrorValue):
        return xlwings_server.com_error(value.number)
    if isinstance(value, int) and not isinstance(value, bool):
        return float(value)
    return None if value is EMPTY else xlwings_server.MISSING if value is MISSING else value


def to_vba(value):
    if not isinstance(value, list | tuple):
        assert not isinstance(value, datetime.date)
        return EMPTY if value is None else value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(map(to_vba, value)))
    items = [to_vba(cell) for column in zip(*value) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Python(VBAObject):
    def __init__(self, server):
        self.server, self.reachable = server, True

    @method
    def CallUDF(self, name, arguments):
        if not self.reachable:
            raise error(462)
        return to_vba(self.server.ask("call", "xlpricer.addin.bridge", name, to_com(arguments)))


class MembersThatTheInterpreterLacks(VBAObject):
    @member
    def Caller(self):
        return getattr(self, "calling_cell", VBAErrorValue(2023))

    @member
    def Date1904(self):
        return getattr(self, "uses_1904", False)

    @method
    def LinkSources(self, kind):
        return to_vba(getattr(self, "links", None))

    @method
    def ChangeLink(self, old, new, kind):
        self.links[self.links.index(old)] = new


class Excel:
    def __init__(self, addin, server):
        added = MembersThatTheInterpreterLacks._vba_members
        Application._vba_members["caller"] = added["caller"]
        Workbook._vba_members.update({name: added[name] for name in ("date1904", "linksources", "changelink")})
        self.app, self.python = ExcelApplication(), Python(server)
        self.addin_book = self.app.add_workbook()
        with ExcelFile(addin) as file:
            for name, source in file.vba_modules().items():
                if name != "ThisWorkbook" and not name.startswith("Sheet"):
                    code = re.sub(r"(?m)^Attribute .*\n", "", source)  # as the VBA editor hides them
                    self.app.add_module(CONNECTION if name == "Connection" else code, name=name)
        self.app.interpreter.run("UsePython", [self.python])
        self.book = self.app.add_workbook()

    def range(self, address):
        return self.book.vba_get("Worksheets", [1]).vba_get("Range", [address])

    def do(self, statements):
        name = f"Test{abs(hash(statements))}"
        self.app.add_module(
            f"Function {name}Run()\n{statements.replace('RESULT', name + 'Run')}\nEnd Function", name=name
        )
        return to_com(self.app.interpreter.run(f"{name}Run"))

    def call(self, name, *arguments, cell="Z1"):
        """Run a wrapper as if `cell` had called it."""
        self.app.application.calling_cell = self.range(cell)
        return to_com(
            self.app.interpreter.run(
                name, [a if isinstance(a, VBAObject) or a is MISSING else to_vba(a) for a in arguments]
            )
        )
