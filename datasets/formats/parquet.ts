import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from "node:zlib";
import type { Compressors, DecodedArray, FileMetaData } from "hyparquet";
import { causeOf } from "../base/input_error.ts";
import { checkLength, type Content } from "../sheets/content.ts";
import { countWanted, type Purpose, type Sheet } from "../sheets/sheet.ts";
import { cellsOf, namesOf } from "./nested/nested_sheet.ts";
import { EXACT_TIMES, takeOverValues } from "./parquet_values.ts";

type Unpack = (packed: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

const bounded = (unpack: Unpack) => (packed: Uint8Array, length: number): Uint8Array =>
  unpack(packed, { maxOutputLength: Math.max(1, length) });

/** The compressions that hyparquet must be given. It has Snappy built in. */
const COMPRESSORS: Compressors = {
  GZIP: bounded(gunzipSync),
  BROTLI: bounded(brotliDecompressSync),
  ZSTD: bounded(zstdDecompressSync),
};

async function decoding<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new SyntaxError(
      `it is a Parquet file, but damaged, cut short, or not compressed by snappy, gzip, zstd or brotli (${
        causeOf(error)
      })`,
    );
  }
}

/** The sum of a number over all chunks of all columns. */
function total({ row_groups }: FileMetaData, of: "num_values" | "total_uncompressed_size"): number {
  return row_groups.flatMap(({ columns }) => columns)
    .reduce((sum, { meta_data }) => sum + Number(meta_data?.[of] ?? 0), 0);
}

/** The columns in which pandas has saved a table's index. */
function pandasIndex({ key_value_metadata: entries = [] }: FileMetaData): string[] {
  const { index_columns } = JSON.parse(entries.find(({ key }) => key === "pandas")?.value ?? "{}");
  return [index_columns].flat().filter((name) => typeof name === "string");
}

/** Reads a Parquet file, with a row for each of its rows. A column of lists is laid flat. */
export async function parquet(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  // A text may start with these letters too, but goes on with none of the control characters.
  const start = await content.signature(5);
  if (!start.startsWith("PAR1") || !/[^\s -\xff]/.test(start)) return undefined;
  const { parquetMetadata, parquetRead, parquetSchema } = await import("hyparquet");
  const file = new Uint8Array(await content.start(Infinity)).buffer;
  const metadata = await decoding(() => parquetMetadata(file)), all = Number(metadata.num_rows);
  const { children } = await decoding(() => parquetSchema(metadata));
  const names = children.map(({ element }) => element.name), valuesOf = children.map(takeOverValues);
  const values = await decoding(() => total(metadata, "num_values"));
  const count = countWanted({ count: all, width: Math.round(values / Math.max(1, all)) }, purpose);
  checkLength(total(metadata, "total_uncompressed_size") * count / Math.max(1, all));

  // By columns, the values stay in their typed arrays.
  const chunks = new Map(names.map((name) => [name, new Array<{ rowStart: number; columnData: DecodedArray }>()]));
  await decoding(() =>
    parquetRead({
      file,
      metadata,
      rowEnd: count,
      compressors: COMPRESSORS,
      parsers: EXACT_TIMES,
      utf8: false,
      onChunk: (chunk) => chunks.get(chunk.columnName)?.push(chunk),
    })
  );
  const columns = [...chunks.values()].map((parts) => parts.sort((a, b) => b.rowStart - a.rowStart));
  const itemsAt = (row: number): unknown[] =>
    columns.map((parts, k) => {
      const part = parts.find(({ rowStart }) => rowStart <= row);
      return valuesOf[k](part?.columnData[row - part.rowStart]);
    });
  return {
    header: namesOf(itemsAt(0).map((item, k) => [names[k], item])),
    indexNames: await decoding(() => pandasIndex(metadata)),
    count,
    *rows() {
      for (let row = 0; row < count; row++) {
        const place = `row ${row + 1}`, items = itemsAt(row);
        yield { place, cells: items.flatMap((item) => cellsOf(item, place)) };
      }
    },
  };
}
