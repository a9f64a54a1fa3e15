// PBM, PGM, PPM and PAM, as https://netpbm.sourceforge.net/doc/ defines them. A file may hold one image after another.

import { Buffer } from "node:buffer";
import type { Raster, SizeCheck } from "./raster.ts";

const GAP = String.raw`(?:\s|#.*[\r\n])+`;
const BITMAP = new RegExp(String.raw`\s*P([14])${GAP}(\d+)${GAP}(\d+)\s`, "y");
const GREY_OR_COLOUR = new RegExp(String.raw`\s*P([2356])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`, "y");
const ARBITRARY = /\s*P7\n((?:.*\n){1,40}?)ENDHDR\n/y;

const NOTE = "In a PBM image 1 is black, and black is off";

interface Header extends Omit<Raster, "samples"> {
  /** The digit after its P. */
  readonly kind: number;
  readonly end: number;
}

function headerAt(text: string, at: number): Header | undefined {
  const [short, long, named] = [BITMAP, GREY_OR_COLOUR, ARBITRARY].map((pattern) => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  });
  if (named) {
    const [width, height, channels, full] = ["WIDTH", "HEIGHT", "DEPTH", "MAXVAL"]
      .map((name) => Number(new RegExp(`^${name}\\s+(\\d+)`, "m").exec(named[1])?.[1]));
    return { kind: 7, width, height, channels, full, end: at + named[0].length };
  }
  const found = short ?? long, [, kind, width, height, full = 1] = found?.map(Number) ?? [];
  return found ? { kind, width, height, channels: kind % 3 === 0 ? 3 : 1, full, end: at + found[0].length } : undefined;
}

/** The samples that follow a header, and where they end. */
function samplesOf(file: Buffer, text: string, header: Header): [samples: Uint16Array, end: number] {
  const { kind, width, height, channels, full, end: start } = header, length = width * height * channels;
  const size = full > 255 ? 2 : 1, line = Math.ceil(width / 8);
  const end = start + (kind === 4 ? line * height : kind > 4 ? size * length : length);
  if (end > file.length) throw new SyntaxError("its pixels go on past its end");
  const samples = new Uint16Array(length);
  if (kind === 4) {
    return [
      samples.map((_, k) => file[start + line * Math.floor(k / width) + (k % width >> 3)] >> 7 - k % width % 8 & 1),
      end,
    ];
  }
  if (kind > 4) return [samples.map((_, k) => file.readUintBE(start + size * k, size)), end];

  const next = kind === 1 ? /(?:\s|#.*[\r\n])*([01])/y : /(?:\s|#.*[\r\n])*(\d{1,5})(?!\S)/y;
  next.lastIndex = start;
  for (let k = 0; k < length; k++) {
    const value = Number(next.exec(text)?.[1]);
    if (!(value <= full)) throw new SyntaxError(`its value ${k + 1} of ${length} is no number from 0 to ${full}`);
    samples[k] = value;
  }
  if (/^\s*\d/.test(text.slice(next.lastIndex, next.lastIndex + 100))) {
    throw new SyntaxError(`it has more than the ${length} values of its size`);
  }
  return [samples, next.lastIndex];
}

/** Decodes each image of a Netpbm file. */
export function* decode(bytes: Uint8Array, check: SizeCheck): Generator<Raster> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), text = file.toString("latin1");
  for (let at = 0, frames = 1; frames === 1 || /^\s*P[1-7]\s/.test(text.slice(at, at + 100)); frames++) {
    const header = headerAt(text, at);
    if (!header || !(header.full >= 1 && header.full <= 65535 && header.channels >= 1 && header.channels <= 4)) {
      throw new SyntaxError("its header is not whole");
    }
    check(header, frames);
    const [samples, end] = samplesOf(file, text, header), isBitmap = header.kind === 1 || header.kind === 4;
    yield isBitmap ? { ...header, samples: samples.map((ink) => 1 - ink), notes: [NOTE] } : { ...header, samples };
    at = end;
  }
}
