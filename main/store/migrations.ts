/**
 * Entry `n` takes a workspace from format `n` to `n + 1`. A released entry is never edited: a
 * change is a new entry, tested against the fixtures of every earlier format.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    file_name TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    options TEXT NOT NULL,
    replaces INTEGER NOT NULL,
    imported_at TEXT NOT NULL,
    summary TEXT NOT NULL
  ) STRICT;

  CREATE TABLE series (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    node TEXT NOT NULL COLLATE NOCASE,
    market TEXT NOT NULL,
    minutes INTEGER NOT NULL,
    UNIQUE (kind, node, market, minutes)
  ) STRICT;

  CREATE TABLE import_series (
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    series_id INTEGER NOT NULL REFERENCES series,
    name TEXT NOT NULL,
    time_zone TEXT NOT NULL,
    synthetic INTEGER NOT NULL,
    PRIMARY KEY (series_id, import_id, name)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX import_series_by_import ON import_series (import_id);

  CREATE TABLE layers (
    id INTEGER PRIMARY KEY,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    series_id INTEGER NOT NULL REFERENCES series,
    block INTEGER NOT NULL,
    first_slot INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    ranks BLOB NOT NULL,
    total BLOB NOT NULL,
    energy BLOB
  ) STRICT;
  CREATE UNIQUE INDEX layers_by_series ON layers (series_id, block, import_id);
  CREATE INDEX layers_by_import ON layers (import_id);

  CREATE TABLE mappings (
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    headings TEXT NOT NULL,
    mapping TEXT NOT NULL,
    PRIMARY KEY (import_id, headings)
  ) STRICT;

  CREATE TABLE block_summaries (
    series_id INTEGER NOT NULL REFERENCES series,
    block INTEGER NOT NULL,
    first_ms INTEGER NOT NULL,
    last_ms INTEGER NOT NULL,
    count INTEGER NOT NULL,
    lowest INTEGER NOT NULL,
    highest INTEGER NOT NULL,
    total TEXT NOT NULL,
    PRIMARY KEY (series_id, block)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE studies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    draft TEXT NOT NULL,
    revision INTEGER NOT NULL,
    saved_at TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
];
