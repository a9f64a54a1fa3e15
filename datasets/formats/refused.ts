// deno-lint-ignore-file no-control-regex
// The formats that are not read. Each is named, with a way to export from it.

import type { Content } from "../sheets/content.ts";

const AS_NPY = 'np.save("patterns.npy", array)';
const AS_CSV = "save it as CSV";
const UNPACK = "unpack it, or gzip it instead";

/** How a file starts, and what it then is. */
const SIGNATURES: readonly (readonly [start: RegExp, what: string])[] = [
  [/^MATLAB \d\.\d MAT-file/, "a MATLAB .mat file; in MATLAB, export the matrix with writematrix(P, 'patterns.csv')"],
  [/^\x89HDF/, `an HDF5 file, such as .h5, NWB or NetCDF 4; read the array with h5py, then ${AS_NPY}`],
  [/^CDF[\x01\x02\x05]/, `a NetCDF file; read the array with xarray, then ${AS_NPY}`],
  [/^\x80[\x02-\x05]/, `a Python pickle; load it in Python, then ${AS_NPY}`],
  [/^(RD[XA][23]\n|X\n\0\0\0)/, 'a file of R\'s, .rds or .RData; in R, export it with write.csv(x, "patterns.csv")'],
  [/^(ARROW1\0|FEA1[\0-\x08])/, "an Arrow or Feather file; save the table as Parquet or CSV"],
  [/^SQLite format 3\0/, `an SQLite database; export the table with sqlite3 -csv -header`],
  [/^\xd0\xcf\x11\xe0/, `an Excel workbook; ${AS_CSV}`],
  [/^(\$FL[23]@|<stata_dta>|\0{12}\xc2\xea)/, `a data file of SPSS, Stata or SAS; ${AS_CSV}`],
  [
    /^.{5}\0{3}\{"/s,
    `a safetensors file; store --add takes a network's patterns, and any other tensor can be exported with ${AS_NPY}`,
  ],
  [/^SIMPLE {2}= /, `a FITS image; read it with astropy, then ${AS_NPY}`],
  [/^(.{344}n[+i]1\0|.{128}DICM)/s, `a NIfTI or DICOM scan; read it with nibabel or pydicom, then ${AS_NPY}`],
  [/^RIFF.{4}WEBP/s, "a WebP image; save it as PNG"],
  [/^.{4}ftyp(hei|mif|avi)/s, "a HEIC or AVIF image; save it as PNG"],
  [/^(RIFF.{4}(AVI|WAVE)|\0.{3}ftyp)/s, `a video or a sound; save its frames as PNG, or its samples with ${AS_NPY}`],
  [/^(%PDF-|(<\?xml[^]*)?<svg\b|8BPS\0)/, "a PDF, SVG or Photoshop picture; export it as PNG"],
  [/^\x1f\x8b/, "gzipped twice, or damaged; unpack it"],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, `compressed by bzip2, xz or zstd; ${UNPACK}`],
  [/^(7z\xbc\xaf|Rar!\x1a|.{257}ustar[\0 ])/s, "a tar, 7z or RAR archive; unpack it, and name the file or folder"],
];

/** A file in a zip archive, and what the archive then is. */
const MEMBERS: readonly (readonly [name: RegExp, what: string])[] = [
  [/^xl\//, `an Excel workbook; ${AS_CSV}`],
  [/^content\.xml$/, `an OpenDocument spreadsheet; ${AS_CSV}`],
  [/(^|\/)data\.pkl$/, `a PyTorch file; load it with torch.load, then np.save("patterns.npy", tensor.numpy())`],
  [/^format\.npy$/, `a sparse matrix of SciPy's; export it with np.save("patterns.npy", matrix.toarray())`],
  [/(?<!\.npy)$/, "a zip archive that is no .npz file; unpack it, and name the file or folder"],
];

/** Why a zip archive with these files is refused, unless it is NumPy's. */
export function zipRefusal(names: readonly string[]): SyntaxError | undefined {
  const [, what] = MEMBERS.find(([known]) => names.some((name) => known.test(name))) ?? [];
  return what === undefined ? undefined : new SyntaxError(`it is ${what}`);
}

/** Refuses a file that starts as one of these formats. */
export async function refused(content: Content): Promise<undefined> {
  const start = await content.signature(512), [, what] = SIGNATURES.find(([known]) => known.test(start)) ?? [];
  if (what) throw new SyntaxError(`it is ${what}`);
}
