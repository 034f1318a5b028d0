"""Every page, workbook and chart."""
