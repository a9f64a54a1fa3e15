import { DuckDBInstance } from "@duckdb/node-api";

/** The column types and rows that DuckDB gives for a statement. Integers become numbers. */
export async function query(statement) {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  const result = await connection.runAndReadAll(statement);
  const names = result.columnNames();
  const plain = (cell) => typeof cell === "bigint" ? Number(cell) : cell;
  const rows = result.getRows().map((row) => Object.fromEntries(row.map((cell, k) => [names[k], plain(cell)])));
  const types = result.columnTypes().map(String);
  connection.closeSync();
  instance.closeSync();
  return { types, rows };
}

/** The column types and rows of a CSV or Parquet file, as DuckDB reads it. */
export const readWithDuckDb = (path) => query(`SELECT * FROM '${path}'`);
