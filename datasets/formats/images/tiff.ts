// jimp would cut a TIFF's samples to 8 bits, and read the parts that it lacks or does not know as black.

import { inflateSync } from "node:zlib";
import { addDecoder, BaseDecoder, fromArrayBuffer, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { LIMITS } from "../../base/limits.ts";
import { ImageRefusal, type Raster, type SizeCheck } from "./raster.ts";
import {
  CMYK,
  DEFLATE,
  FAX,
  FLOAT,
  isCompanion,
  noteOn,
  refusalOf,
  RGB,
  SIGNED,
  type Tags,
  tagsOf,
  WHITE_IS_ZERO,
} from "./tiff_tags.ts";

const BITS_PER_SAMPLE = 258;

/** The meaning of an extra channel that is an opacity by which the colours are already multiplied. */
const PREMULTIPLIED = 1;

/** A decoder for Deflate that, unlike geotiff's own, unpacks no more than a strip or tile can hold. */
class BoundedDeflate extends BaseDecoder {
  override decodeBlock(packed: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight } = this.parameters;
    const maxOutputLength = 32 * Math.min(tileWidth * tileHeight, LIMITS.imagePixels);
    return new Uint8Array(inflateSync(new Uint8Array(packed), { maxOutputLength })).buffer;
  }
}
addDecoder([...DEFLATE], () => Promise.resolve(BoundedDeflate));

async function checkParts(page: GeoTIFFImage, length: number, check: SizeCheck): Promise<void> {
  const tags = page.getFileDirectory(), part = page.isTiled ? "Tile" : "Strip";
  const [offsets, lengths] = [await tags.loadValue(`${part}Offsets`), await tags.loadValue(`${part}ByteCounts`)];
  const isThere = (offset: number, k: number): boolean => Number(offset) + Number(lengths?.[k]) <= length;
  if (!offsets || !Array.from(offsets).every(isThere)) throw new SyntaxError("its pixels go on past its end");
  if (page.getTileWidth() * page.getTileHeight() > LIMITS.imagePixels) {
    check({ width: page.getTileWidth(), height: page.getTileHeight() }, 1);
  }
}

/**
 * Has geotiff read all tags with their page. It would take those that it reads later for little-endian. Tags may share
 * their bytes, so a damaged file could ask for far more than it has.
 */
function readTagsAtOnce({ parser }: GeoTIFF, length: number): void {
  const getSlice = parser.getSlice.bind(parser);
  let left = Math.min(100 * length, LIMITS.fileBytes);
  parser.eager = true;
  parser.getSlice = (offset, size) => {
    if ((left -= size ?? 0) < 0) throw new SyntaxError("its tags are larger than the file");
    return getSlice(offset, size);
  };
}

async function pagesOf(bytes: Uint8Array, check: SizeCheck): Promise<GeoTIFFImage[]> {
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer), pages: GeoTIFFImage[] = [];
  if (!tiff.littleEndian) readTagsAtOnce(tiff, bytes.length);
  // A page's directory takes over 50 bytes, so this also ends a file whose pages lead in a circle.
  for (let more = true; more;) {
    if (50 * pages.length > bytes.length) throw new SyntaxError("its pages never end");
    const page = await tiff.getImage(pages.length), tags = page.getFileDirectory();
    check({ width: page.getWidth(), height: page.getHeight() }, pages.push(page));
    await checkParts(page, bytes.length, check);
    // geotiff does not know that a sample has one bit by default.
    if (!tags.hasTag(BITS_PER_SAMPLE)) tags.actualizedFields.set(BITS_PER_SAMPLE, [1]);
    more = tags.nextIFDByteOffset !== 0;
  }
  return pages;
}

async function rasterOf(page: GeoTIFFImage, { colours, format, depths, extra, meaning }: Tags): Promise<Raster> {
  const width = page.getWidth(), height = page.getHeight();
  if (colours > RGB) {
    return { width, height, samples: await page.readRGB({ interleave: true }), channels: 3, full: 255 };
  }
  const channels = page.getSamplesPerPixel() - (meaning === 0 ? extra : 0);
  const full = format === FLOAT ? Infinity : 2 ** (depths[0] - Number(format === SIGNED)) - 1;
  const samples = await page.readRasters({ interleave: true, samples: [...Array(channels).keys()] });
  for (let k = 0; k < samples.length && meaning === PREMULTIPLIED; k++) {
    const last = k - k % channels + channels - 1, opacity = samples[last] / (format === FLOAT ? 1 : full);
    if (k < last && opacity > 0) samples[k] = Math.min(full, samples[k] / opacity);
  }
  if (colours === WHITE_IS_ZERO && format !== FLOAT) {
    for (let k = 0; k < samples.length; k += channels) samples[k] = full - samples[k];
  }
  return { width, height, samples, channels, full };
}

/** Decodes each page of a TIFF image, but for thumbnails and masks. */
export async function* decode(bytes: Uint8Array, check: SizeCheck): AsyncGenerator<Raster> {
  const all = await pagesOf(bytes, check),
    pages = all.every(isCompanion) ? all : all.filter((page) => !isCompanion(page));
  const tags = await Promise.all(pages.map(tagsOf));
  for (const [k, page] of pages.entries()) {
    const refusal = await refusalOf(page, tags[k], all.length);
    if (refusal) throw new ImageRefusal(refusal);
  }
  // geotiff knows no fax compression, and has no pure white in CMYK. Of tiles, jimp writes to standard output.
  const needsJimp = tags.some(({ compression, colours }, k) =>
    !pages[k].isTiled && (FAX.includes(compression) || colours === CMYK)
  );
  const byJimp = needsJimp && await Array.fromAsync((await import("./jimp.ts")).decode(bytes, check));
  const left = pages.length < all.length && "The pages that a TIFF marks as thumbnails or masks were left out";
  for (const [k, page] of pages.entries()) {
    const raster = byJimp ? byJimp[all.indexOf(page)] : await rasterOf(page, tags[k]);
    yield { ...raster, notes: [left, noteOn(page, tags[k])].filter((note) => typeof note === "string") };
  }
}
