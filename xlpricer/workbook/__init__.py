"""Opening, recalculating and saving a workbook without Excel."""
