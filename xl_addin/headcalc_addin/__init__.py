"""Spreadsheet hosts and the command line. The public part is `udfs`."""
