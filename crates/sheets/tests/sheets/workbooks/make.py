"""Writes the workbooks of this folder. It needs openpyxl, xlwt, XlsxWriter and LibreOffice."""

import datetime
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import xlsxwriter
import xlwt
from openpyxl.comments import Comment

HERE = Path(__file__).parent

book = openpyxl.Workbook()
sheet = book.active
sheet.title = "Relés & TCs"
sheet.append(["Title"])
sheet.append(["R1", 1.5, 1.5, -7, 0.15])
sheet.append([None, datetime.date(2024, 1, 2), datetime.timedelta(hours=1200, minutes=5), True, "a  <b> Ω"])
sheet.append([])
sheet.append([None, "=B2*2", '="R"&2', '=""', "=1/0"])
sheet.merge_cells("A1:C1")
sheet.merge_cells("A2:A5")
sheet["E2"].number_format = "0%"
sheet["B2"].comment = Comment("Not a value", "")
hidden = book.create_sheet("Old")
hidden.sheet_state = "hidden"
# In an xls these outgrow a record, with one byte for a character and with two.
hidden.append(["a" * 9000, "Ω" * 5000, "last"])
book.save(HERE / "uncalculated.xlsx")

with tempfile.TemporaryDirectory() as folder:
    for ending in ["xlsx", "xls", "ods"]:
        command = ["soffice", "--headless", "--convert-to", ending, "--outdir", folder]
        subprocess.run([*command, HERE / "uncalculated.xlsx"], check=True)
        (HERE / f"kinds.{ending}").write_bytes(Path(folder, f"uncalculated.{ending}").read_bytes())

with xlsxwriter.Workbook(HERE / "placeholders.xlsx") as book:
    book.add_worksheet().write_row(0, 0, [0, "=A1+1"])

book = xlwt.Workbook()
sheet = book.add_sheet("Sheet1")
sheet.write(0, 0, 0)
sheet.write(0, 1, xlwt.Formula("A1+1"))
book.save(HERE / "placeholders.xls")
