"""Tables in text files and workbooks, as spreadsheets really save them."""
