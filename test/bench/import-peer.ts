// DuckDB loads a Data Miner file into a new database file, and prints its count of rows.
import { DuckDBInstance } from '@duckdb/node-api';

const [csv, database] = process.argv.slice(2);
const instance = await DuckDBInstance.create(database);
const connection = await instance.connect();
const loaded = await connection.runAndReadAll(
  `CREATE TABLE prices AS
   FROM read_csv('${csv.replaceAll("'", "''")}', timestampformat = '%m/%d/%Y %I:%M:%S %p')`,
);
await connection.run('CHECKPOINT');
connection.closeSync();
instance.closeSync();
console.log(String(loaded.getRows()[0][0]));
