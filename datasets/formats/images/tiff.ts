// jimp would cut a TIFF's samples to 8 bits, and read the parts that it lacks or does not know as black.

import { inflateSync } from "node:zlib";
import { addDecoder, BaseDecoder, fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import { LIMITS } from "../../base/limits.ts";
import { ImageRefusal, type Raster, type SizeCheck } from "./raster.ts";

/** The values of the tags Compression, PhotometricInterpretation and SampleFormat that matter here. */
const FAX = [2, 3, 4], JPEG = 7, DEFLATE = [8, 32946], KNOWN = [1, 5, 32773, ...FAX, JPEG, ...DEFLATE];
const WHITE_IS_ZERO = 0, RGB = 2, CMYK = 5;
const SIGNED = 2, FLOAT = 3;

/** A decoder for Deflate that, unlike geotiff's own, unpacks no more than a strip or tile can hold. */
class BoundedDeflate extends BaseDecoder {
  override decodeBlock(packed: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight } = this.parameters;
    const maxOutputLength = 32 * Math.min(tileWidth * tileHeight, LIMITS.imagePixels);
    return new Uint8Array(inflateSync(new Uint8Array(packed), { maxOutputLength })).buffer;
  }
}
addDecoder(DEFLATE, () => Promise.resolve(BoundedDeflate));

async function checkParts(page: GeoTIFFImage, length: number, check: SizeCheck): Promise<void> {
  const tags = page.getFileDirectory(), part = page.isTiled ? "Tile" : "Strip";
  const [offsets, lengths] = [await tags.loadValue(`${part}Offsets`), await tags.loadValue(`${part}ByteCounts`)];
  const isThere = (offset: number, k: number): boolean => Number(offset) + Number(lengths?.[k]) <= length;
  if (!offsets || !Array.from(offsets).every(isThere)) throw new SyntaxError("its pixels go on past its end");
  if (page.getTileWidth() * page.getTileHeight() > LIMITS.imagePixels) {
    check({ width: page.getTileWidth(), height: page.getTileHeight() }, 1);
  }
  if (page.getSamplesPerPixel() > 4) throw new ImageRefusal("has more than 4 channels; save each as an image");
}

async function rasterOf(page: GeoTIFFImage): Promise<Raster> {
  const tags = page.getFileDirectory(), colours = tags.getValue("PhotometricInterpretation") ?? 1;
  const [width, height, channels] = [page.getWidth(), page.getHeight(), page.getSamplesPerPixel()];
  if (colours > RGB) {
    return { width, height, samples: await page.readRGB({ interleave: true }), channels: 3, full: 255 };
  }
  const extra = channels - (colours === RGB ? 3 : 1), [meaning] = await tags.loadValue("ExtraSamples") ?? [];
  if (extra > 1 || extra === 1 && colours !== RGB && !meaning) {
    throw new ImageRefusal("has several channels that are no colours; save each as an image");
  }
  const format = page.getSampleFormat(), bits = page.getBitsPerSample() - Number(format === SIGNED);
  const full = format === FLOAT ? Infinity : 2 ** bits - 1, samples = await page.readRasters({ interleave: true });
  if (colours === WHITE_IS_ZERO && format !== FLOAT) {
    for (let k = 0; k < samples.length; k += channels) samples[k] = full - samples[k];
  }
  return { width, height, samples, channels, full };
}

/**
 * Whether jimp must decode a page. geotiff knows neither fax compression nor the default depth, and has no pure white
 * in CMYK.
 */
function needsJimp(page: GeoTIFFImage): boolean {
  const tags = page.getFileDirectory(), isFax = FAX.includes(tags.getValue("Compression") ?? 1);
  // Of tiles, jimp writes to standard output.
  return !page.isTiled &&
    (isFax || !tags.hasTag("BitsPerSample") || tags.getValue("PhotometricInterpretation") === CMYK);
}

/** Decodes each page of a TIFF image. */
export async function* decode(bytes: Uint8Array, check: SizeCheck): AsyncGenerator<Raster> {
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer), pages: GeoTIFFImage[] = [];
  // A page's directory takes over 50 bytes, so this also ends a file whose pages lead in a circle.
  for (let more = true; more;) {
    if (50 * pages.length > bytes.length) throw new SyntaxError("its pages never end");
    const page = await tiff.getImage(pages.length);
    check({ width: page.getWidth(), height: page.getHeight() }, pages.push(page));
    await checkParts(page, bytes.length, check);
    more = page.getFileDirectory().nextIFDByteOffset !== 0;
  }
  const compressions = pages.map((page) => page.getFileDirectory().getValue("Compression") ?? 1);
  if (compressions.some((compression) => !KNOWN.includes(compression))) {
    throw new ImageRefusal("is a TIFF whose compression cannot be read; save it with LZW, Deflate or none");
  }
  if (pages.some(needsJimp)) return yield* (await import("./jimp.ts")).decode(bytes, check);
  for (const page of pages) yield await rasterOf(page);
}
