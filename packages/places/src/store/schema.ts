/** It changes whenever an index that was written before would be misread, as when text is split into other words. */
export const FORMAT = 1;

/** Each table is sorted by what a search looks it up by. */
export const TABLES = `
  PRAGMA user_version = ${FORMAT};
  CREATE TABLE facts (json TEXT);

  -- Every street of one name is one row. Its names are a JSON list, with the one for labels first.
  CREATE TABLE streets (id INTEGER PRIMARY KEY, names TEXT, hasBlockNumbers INT, gridOrder INT);
  CREATE TABLE parts (street INT, lat REAL, lon REAL);
  CREATE TABLE lines (cell INT, street INT, id INT, points TEXT, PRIMARY KEY (cell, street, id)) WITHOUT ROWID;
  CREATE TABLE corners (street INT, other INT, lat REAL, lon REAL, PRIMARY KEY (street, other, lat, lon)) WITHOUT ROWID;
  -- What a street has in a square of about a kilometre. Low and high are its least and greatest numbers there.
  CREATE TABLE stretches (
    street INT, lat REAL, lon REAL, south REAL, west REAL, north REAL, east REAL, low INT, high INT,
    PRIMARY KEY (street, lat, lon)) WITHOUT ROWID;

  -- A house is in line if its number says where along the street it is.
  CREATE TABLE houses (
    street INT, value INT, key TEXT, id INT, number TEXT, isInLine INT, lat REAL, lon REAL, postcode TEXT, city TEXT, district TEXT,
    PRIMARY KEY (street, value, key, id)) WITHOUT ROWID;
  -- The numbers of one building, which has a number such as 46-48, or of an interpolation line, which has none.
  -- An alphabetic line has a row for each letter between its ends.
  CREATE TABLE ranges (
    street INT, low INT, id INT, high INT, step INT, points TEXT, number TEXT, postcode TEXT, city TEXT, district TEXT,
    letter TEXT, PRIMARY KEY (street, low, id)) WITHOUT ROWID;

  CREATE TABLE place_names (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE places (
    name INT, id INT, cell INT, lat REAL, lon REAL, address TEXT, isArea INT, servesFood INT,
    PRIMARY KEY (name, id)) WITHOUT ROWID;

  CREATE TABLE terms (term TEXT, isPlace INT, postings TEXT, PRIMARY KEY (term, isPlace)) WITHOUT ROWID;
  -- A town, a district, a region or a postcode, and how far it reaches from a point. Main is the key of its usual name.
  CREATE TABLE localities (
    key TEXT, kind TEXT, main TEXT, lat REAL, lon REAL, meters INT, PRIMARY KEY (key, kind, main, lat, lon)) WITHOUT ROWID;
  CREATE INDEX localities_by_reach ON localities (meters, lat);
  CREATE TABLE locality_names (name TEXT PRIMARY KEY) WITHOUT ROWID;
  CREATE TABLE locality_words (word TEXT PRIMARY KEY) WITHOUT ROWID;`;

/** What is gathered in the file's order, to be sorted into the tables above. */
export const STAGING_TABLES = `
  CREATE TEMP TABLE found_houses (
    street INT, relation INT, value INT, blockValue INT, key TEXT, number TEXT, isInLine INT, lat REAL, lon REAL,
    postcode TEXT, city TEXT, district TEXT);
  CREATE TEMP TABLE found_lines (cell INT, street INT, points TEXT);
  CREATE TEMP TABLE found_vertices (lat REAL, lon REAL, street INT);
  CREATE TEMP TABLE found_terms (term TEXT, isPlace INT, posting INT);
  CREATE TEMP TABLE found_places (name INT, cell INT, lat REAL, lon REAL, address TEXT, isArea INT, servesFood INT);
  CREATE TEMP TABLE relation_streets (id INTEGER PRIMARY KEY, street INT);
  CREATE TEMP TABLE interpolations (id INTEGER PRIMARY KEY, street INT, rule TEXT, points TEXT);
  CREATE TEMP TABLE interpolation_vertices (lat REAL, lon REAL, way INT, PRIMARY KEY (lat, lon, way)) WITHOUT ROWID;`;

export interface Facts {
  /** The letters of the map's names, from which corrections of a typing error are made. */
  letters: string;
  localityKinds: LocalityKind[];
}

export type LocalityKind = "city" | "district" | "other" | "postcode";

export interface Postal {
  postcode?: string;
  city?: string;
  district?: string;
}

/** The condition for a row in a box. Its parameters are south, north, west and east. */
export const WITHIN = "lat BETWEEN ? AND ? AND lon BETWEEN ? AND ?";
