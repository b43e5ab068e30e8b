export { ImportError, type Setting } from "./import-error.js";
export { readProblemFile, type ProblemFile } from "./problem/problem-file.js";
export { decodeText } from "./text/decode.js";
export * from "./readers.js";
export { writeCsv, type CsvCell, type CsvColumns } from "./write-csv.js";
