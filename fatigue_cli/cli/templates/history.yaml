history:
  file: history.csv          # CSV, a workbook or Parquet; a list or a glob joins several
  quantity: pressure         # or stress, strain
  # column: PT-101           # if the file holds several series or tags
  # unit: bar                # if the file does not state it
  # duration: 30 days        # if the file has no times
