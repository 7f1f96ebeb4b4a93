"""CSV and XLSX: reading, matching columns to a model, templates and export."""

from sweet.exchange.sheets.export import write_csv, write_xlsx
from sweet.exchange.sheets.templates import csv_template, xlsx_template

__all__ = ["csv_template", "write_csv", "write_xlsx", "xlsx_template"]
