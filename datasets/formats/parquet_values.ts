// The values of Parquet that hyparquet would round: decimals, which it scales by a float, and times below a millisecond.

import { Buffer, isUtf8 } from "node:buffer";
import type { ParquetParsers, SchemaTree } from "hyparquet";

/** A time in ISO 8601, from a count of units that have so many more digits than milliseconds. */
const timeWith = (digits: number) => (count: bigint): string => {
  const units = BigInt(10) ** BigInt(digits), rest = (count % units + units) % units;
  const time = new Date(Number((count - rest) / units)).toJSON();
  return rest === 0n ? time : time?.replace("Z", `${String(rest).padStart(digits, "0")}Z`);
};

/** The parsers that keep all digits of a time. */
export const EXACT_TIMES: Partial<ParquetParsers> = {
  timestampFromMicroseconds: timeWith(3),
  timestampFromNanoseconds: timeWith(6),
};

const hexOf = (bytes: Uint8Array): string => `0x${Buffer.from(bytes).toString("hex")}`;

/** Bytes as text. Those that are none, such as a hash, are given in hexadecimal, so that they stay apart. */
const textOf = (bytes: Uint8Array): string => isUtf8(bytes) ? new TextDecoder().decode(bytes) : hexOf(bytes);

/** A decimal as its digits would be read from text. It is stored as a whole number, or as the bytes of one. */
function decimalOf(stored: number | bigint | Uint8Array, scale: number): number | bigint {
  const digits = stored instanceof Uint8Array
    ? BigInt.asIntN(8 * stored.length, BigInt(hexOf(stored)))
    : BigInt(stored);
  const unit = BigInt(10) ** BigInt(scale);
  return digits % unit === 0n ? digits / unit : Number(`${digits}e-${scale}`);
}

/**
 * Changes a column's schema so that hyparquet leaves its decimals as they are stored. It gives the function that then
 * makes values of an item of that column. Bytes that are no decimal become text, so hyparquet must leave those too.
 */
export function takeOverValues({ element, children }: SchemaTree): (item: unknown) => unknown {
  if (children.length > 0) return takeOverValues(children[0]);
  const { converted_type, logical_type } = element,
    logical = logical_type?.type === "DECIMAL" ? logical_type : undefined;
  const isDecimal = converted_type === "DECIMAL" || logical !== undefined, { scale = 0 } = logical ?? element;
  if (isDecimal) Object.assign(element, { converted_type: undefined, logical_type: undefined });
  return function valueOf(item): unknown {
    if (Array.isArray(item)) return item.map(valueOf);
    if (item instanceof Uint8Array) return isDecimal ? decimalOf(item, scale) : textOf(item);
    return isDecimal && (typeof item === "number" || typeof item === "bigint") ? decimalOf(item, scale) : item;
  };
}
