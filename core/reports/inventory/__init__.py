"""The pages and the workbook of an inventory."""
