// What a TIFF's tags say of a page: whether it can be read rightly, and what its reader should be told.

import type { GeoTIFFImage } from "geotiff";

/** The values of the tags Compression, PhotometricInterpretation and SampleFormat that matter here. */
export const FAX: readonly number[] = [2, 3, 4], DEFLATE: readonly number[] = [8, 32946];
const JPEG = 7, KNOWN = [1, 5, 32773, ...FAX, JPEG, ...DEFLATE];
export const WHITE_IS_ZERO = 0, RGB = 2, CMYK = 5;
const BLACK_IS_ZERO = 1, PALETTE = 3, YCBCR = 6;
export const SIGNED = 2, FLOAT = 3;
const UNSIGNED = 1;

/** The tags that give a page further planes: SGI's ImageDepth, and the list in MetaMorph's stacks. */
const IMAGE_DEPTH = 32997, METAMORPH_PLANES = 33629;

/** A page's values of the tags that decide how it is read, with TIFF's defaults. */
export interface Tags {
  readonly compression: number;
  readonly colours: number;
  readonly format: number;
  /** The bits of each channel. */
  readonly depths: readonly number[];
  /** The channels that follow the colours, and what the first of them means: 0 nothing, 1 or 2 opacity. */
  readonly extra: number;
  readonly meaning?: number;
}

/** Reads the tags of a page. */
export async function tagsOf(page: GeoTIFFImage): Promise<Tags> {
  const all = page.getFileDirectory(), colours = all.getValue("PhotometricInterpretation") ?? BLACK_IS_ZERO;
  const [meaning] = await all.loadValue("ExtraSamples") ?? [];
  return {
    compression: all.getValue("Compression") ?? 1,
    colours,
    format: page.getSampleFormat(),
    depths: Array.from(all.getValue("BitsPerSample") ?? [1]),
    extra: colours > RGB ? 0 : page.getSamplesPerPixel() - (colours === RGB ? 3 : 1),
    meaning,
  };
}

/** Whether a page only accompanies another, as its thumbnail or its mask. */
export const isCompanion = (page: GeoTIFFImage): boolean =>
  (Number(page.getFileDirectory().getValue("NewSubfileType") ?? 0) & 0b101) !== 0;

function hasReadableSamples({ littleEndian }: GeoTIFFImage, { format, depths, colours }: Tags): boolean {
  const [bits] = depths, isPacked = depths.length === 1 && (bits < 8 || bits < 32 && bits % 8 > 0 && littleEndian);
  if (depths.some((other) => other !== bits) || colours >= CMYK && bits !== 8) return false;
  if (format === FLOAT) return [16, 32, 64].includes(bits);
  return format === UNSIGNED && isPacked || format <= SIGNED && [8, 16, 32].includes(bits);
}

/** Whether a file of so many pages holds frames that have no page of their own. */
async function hidesFrames(page: GeoTIFFImage, pages: number): Promise<boolean> {
  const all = page.getFileDirectory(), description = String(await all.loadValue("ImageDescription"));
  const [, frames] = /^ImageJ=[^]*^images=(\d+)/m.exec(description) ?? [];
  return Number(frames) > pages || /^\{.*"truncated": true/.test(description) ||
    Number(await all.loadValue(IMAGE_DEPTH)) > 1 || Object(await all.loadValue(METAMORPH_PLANES)).length > 2;
}

/** Why a page of a file with so many cannot be read rightly, if it cannot. The words go on from the image's name. */
export async function refusalOf(page: GeoTIFFImage, tags: Tags, pages: number): Promise<string | undefined> {
  const all = page.getFileDirectory(),
    { compression, colours, depths, extra, meaning } = tags;
  const isFax = FAX.includes(compression);
  const isSubsampled = colours === YCBCR && compression !== JPEG &&
    `${await all.loadValue("YCbCrSubSampling")}` !== "1,1";
  const refusals: [applies: boolean, words: string][] = [
    [page.getSamplesPerPixel() > 4, "has more than 4 channels; save each as an image"],
    [
      extra > 1 || extra === 1 && colours !== RGB && !meaning,
      "has several channels that are no colours; save each as an image",
    ],
    [
      !KNOWN.includes(compression) || isFax && page.isTiled,
      "is a TIFF whose compression cannot be read; save it with LZW, Deflate or none",
    ],
    [
      ![WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, CMYK, YCBCR].includes(colours) || isSubsampled,
      "is a TIFF in Lab or another colour space that cannot be read; convert it to RGB or grey",
    ],
    [
      !hasReadableSamples(page, tags),
      `is a TIFF whose ${depths[0]}-bit samples cannot be read; save them with 8 or 16 bits, as by astype("uint16")`,
    ],
    [
      // geotiff would undo the predictor in this machine's order of bytes.
      !page.littleEndian && depths[0] > 8 && Number(await all.loadValue("Predictor")) > 1,
      "is a big-endian TIFF with a predictor, which cannot be read; save it as little-endian, or without a predictor",
    ],
    [
      Number(await all.loadValue("FillOrder")) === 2 && !isFax,
      "is a TIFF whose bits are in reverse order, by its tag FillOrder; save it as PNG",
    ],
    [
      Number(await all.loadValue("Orientation")) > 1,
      "is a TIFF that is stored turned or mirrored, by its tag Orientation; save it upright, or as PNG",
    ],
    [
      await hidesFrames(page, pages),
      "is a TIFF stack whose frames have no pages of their own, as ImageJ saves a large one; " +
      'export it with np.save("patterns.npy", tifffile.imread(path))',
    ],
  ];
  return refusals.find(([applies]) => applies)?.[1];
}

/** What may surprise the user in how a page is read. */
export function noteOn(
  { planarConfiguration }: GeoTIFFImage,
  { colours, format, extra, meaning }: Tags,
): string | undefined {
  if (colours === WHITE_IS_ZERO && format !== FLOAT) {
    return 'By the tags of a TIFF, its 0 is white, and white is on; tifffile keeps True on with photometric="minisblack"';
  }
  if (colours === RGB && planarConfiguration === 2) {
    return "By the tags of a TIFF, its planes are the colours of one image, and they were mixed into grey; " +
      'tifffile saves a stack of 3 or 4 images as such with photometric="minisblack"';
  }
  if (extra === 1 && meaning === 0) {
    return "The fourth channel of a TIFF was left out, since its tags give it no meaning";
  }
}
