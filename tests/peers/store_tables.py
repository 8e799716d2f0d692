"""Writes the workbooks and arrays in tests/data/tables.

Needs pandas, openpyxl, odfpy, xlwt, XlsxWriter and msoffcrypto-tool.
"""

from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import xlsxwriter
import xlwt
from msoffcrypto.format.ooxml import OOXMLFile

FOLDER = Path(__file__).parent.parent / "data" / "tables"
DATES = [datetime(2024, 1, 1), datetime(2024, 2, 1), datetime(2024, 3, 1, 12), datetime(2024, 4, 1)]
LEVELS = [1, 3.5, 2, 5]
PLAIN = [[0, 1], [1, 3], [2, 2], [3, 5]]
SHEETS = {
    "About": [["Readings of a made-up tank"]],
    "Levels": [["Tank, north"], [], ["date", "level"], *zip(DATES, LEVELS, strict=True)],
    "Plain": PLAIN,
    "Gap": [[], [], ["x", "y"], [0, 1], [1, None], [2, 2]],
}

FOLDER.mkdir(exist_ok=True)
for extension in ["xlsx", "ods"]:
    with pd.ExcelWriter(FOLDER / f"readings.{extension}") as book:
        for name, rows in SHEETS.items():
            frame = pd.DataFrame([dict(enumerate(row)) for row in rows])
            frame.to_excel(book, sheet_name=name, header=False, index=False)

# openpyxl saves no result with a formula.
pd.DataFrame([[0, 1], [1, 3], ["=A2+1", "=B2-1"], [3, 5]]).to_excel(
    FOLDER / "unsaved.xlsx", header=False, index=False
)

STAMPS = [datetime(2024, 1, 1, hour) for hour in (0, 6, 12, 18)]
for name, sheets in {
    "uncalculated": {"A": [[x, f"=A{x + 1}^2+1"] for x in range(4)]},
    "stamps": {"A": [[stamp, stamp.time(), 1] for stamp in STAMPS]},
    "fine": {"A": [[STAMPS[2] + timedelta(microseconds=2500 * k), k] for k in range(4)]},
    "hidden": {"Old": PLAIN, "New": [["0,5", 2.25], [1.5, "3"]]},
}.items():
    with xlsxwriter.Workbook(FOLDER / f"{name}.xlsx", {"default_date_format": "hh:mm"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row)
            sheet.hide() if title == "Old" else sheet.activate()
with (FOLDER / "fine.xlsx").open("rb") as plain, (FOLDER / "encrypted.xlsx").open("wb") as locked:
    OOXMLFile(plain).encrypt("password", locked)

book = xlwt.Workbook()
as_date = xlwt.easyxf(num_format_str="YYYY-MM-DD hh:mm")
for name, rows in SHEETS.items():
    sheet = book.add_sheet(name)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell, *[as_date] * isinstance(cell, datetime))
book.save(FOLDER / "readings.xls")

fields = [("date", "M8[s]"), ("level", "f8")]
aligned = np.dtype([("ok", "?"), ("x", "<i2"), ("niv\xe5", "<f8"), ("site", "S3")], align=True)
shaped = [(("a title", "\u6642'\""), "<U2"), ("p", ">f2", (2,))]
for name, array in {
    "aligned": np.array([(x % 2, x, y, b"a,b") for x, y in PLAIN], aligned),
    "shaped": np.array([("\u03c0", row) for row in PLAIN], shaped),
    "numbered": np.array([tuple(row) for row in PLAIN], [("0", "u1"), ("1", "f4")]),
    "quarter-hours": np.array(
        list(zip(DATES, LEVELS, strict=True)), [("date", "M8[15m]"), fields[1]]
    ),
    "quarters": np.array([tuple(row) for row in PLAIN], [("date", "M8[3M]"), fields[1]]),
    "durations": np.array([tuple(row) for row in PLAIN], [("t", "m8[9h]"), fields[1]]),
    "float64": np.array(PLAIN, "<f8"),
    "fortran-float32": np.array(PLAIN, "<f4", order="F"),
    "big-endian-int16": np.array(PLAIN, ">i2"),
    "complex": np.array(PLAIN, "<c16"),
    "points": np.array([0.1, 2]),
    "structured": np.array(list(zip(DATES, LEVELS, strict=True)), fields),
}.items():
    np.save(FOLDER / f"{name}.npy", array)
