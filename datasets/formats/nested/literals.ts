// The literals of Python, NumPy, PyTorch, MATLAB, R and C. Nothing is ever evaluated.

import { LONG_INTEGER, numberIn } from "../../sheets/number_in.ts";
import { quoted } from "../../sheets/sheet.ts";
import { DEEPEST, ENTRIES, type NamedValue } from "./nested_sheet.ts";

const CALLS = String.raw`(?:\w+\.)*(?:c|(?:as)?array|Array|matrix|(?:as_)?tensor|\w*Tensor|list|tuple|append|` +
  String.raw`logical|double|single|bool_?|(?:u?int|float)\d*)\(`;

/** The pattern of what opens an array: a bracket, or a call that only converts what it is given. */
export const OPENING = String.raw`(?:${CALLS}|(?:new \w+(?:\[\])+ ?)?[[{(])`;

const CALL = new RegExp(CALLS, "y");
const BLANK = /(?:\s+|(?:#|%|\/\/|```).*|\/\*[^]*?\*\/)*/y;
const TEXT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
const WORD = /[^\s,;:[\](){}#%'"/]+/y;
const KEY = /\s*(?:(?:#|\/\/).*\s*)*(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|-?\w+)\s*:/y;
const CLOSING: Readonly<Record<string, string>> = { "[": "]", "(": ")", "{": "}" };

/** NumPy wraps a long row at 75 characters, and its values take up to 16. */
const [SHORTEST_WRAPPED, LONGEST_WRAPPED] = [59, 76];

/** The items between two brackets, and what else stood there. */
interface Items {
  /** Split at each `;`, and at each line's end that has no comma. */
  readonly lines: unknown[][];
  /** The names of the items that were written as the name of an earlier array. */
  readonly names: string[];
  hasSemicolon: boolean;
  firstLineLength: number;
}

function objectOf(entries: readonly NamedValue[]): object {
  return { ...Object.fromEntries(entries), [ENTRIES]: entries };
}

/** Reads a text from its start, one value after another. */
export class Literals {
  at = 0;
  /** The arrays that have been given a name, and those of them that a later one has taken in. */
  readonly named = new Map<string, unknown>();
  readonly used = new Set<unknown>();
  /** Whether the value that comes is assigned to a name, as in a program and unlike what NumPy prints. */
  isAssigned = false;
  readonly notes = new Set<string>();
  #depth = 0;
  /** How many arrays are open. */
  #brackets = 0;

  constructor(readonly text: string) {}

  /** Passes over what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Passes over space and comments, and says whether a line ended. */
  skipBlank(): boolean {
    return /[\r\n]/.test(this.take(BLANK)?.[0] ?? "");
  }

  /** A refusal that names the line. */
  fault(cause: string, at = this.at): SyntaxError {
    return new SyntaxError(`line ${(this.text.slice(0, at).match(/\r\n?|\n/g)?.length ?? 0) + 1} ${cause}`);
  }

  value(): unknown {
    this.skipBlank();
    if (++this.#depth > DEEPEST) throw this.fault(`has arrays more than ${DEEPEST} deep`);
    const value = this.#container() ?? this.#text() ?? this.#word();
    this.#depth--;
    return value;
  }

  #container(): unknown {
    const call = this.take(CALL)?.[0];
    if (call === "c(") return this.#array(")");
    if (call) {
      const value = this.value();
      this.skipBlank();
      // Its further arguments say how the values are kept, not what they are.
      const [rest] = this.take(/(?:,(?:[^()]|\([^()]*\))*)?\)/y) ?? [];
      if (rest === undefined) throw this.fault(`does not close ${call}…)`);
      if (/\b(nrow|ncol|dim)\s*=|^,\s*(\d|c\()/.test(rest)) {
        throw this.fault(`gives ${call}…) a shape, and nothing is computed; print the result instead`);
      }
      return value;
    }
    const [, opening] = this.take(/(?:new \w+(?:\[\])+ ?)?([[({])/y) ?? [];
    if (!opening) return undefined;
    KEY.lastIndex = this.at;
    return opening === "{" && KEY.test(this.text) ? this.#object() : this.#array(CLOSING[opening]);
  }

  #text(): string | undefined {
    const [written] = this.take(TEXT) ?? [];
    try {
      return written?.startsWith('"') ? JSON.parse(written) : written?.slice(1, -1);
    } catch {
      return written?.slice(1, -1);
    }
  }

  #word(): unknown {
    const [word] = this.take(WORD) ?? [];
    if (word === undefined) throw this.fault(`has ${quoted(this.text.charAt(this.at))} where a value should be`);
    if (word.startsWith("...")) {
      throw this.fault("has ... where the print left out values; save the array with np.save, or print it whole");
    }
    if (this.named.has(word)) return this.named.get(word);
    const plain = word.replace(/^(np|numpy|torch|math)\.|(?<=[\d.])[fFlLuU]$|(?<=True|False)_$/g, "");
    if (/^(true|false)$/i.test(plain)) return plain.toLowerCase() === "true";
    if (LONG_INTEGER.test(plain)) return BigInt(plain);
    const value = plain === "None" ? NaN : numberIn(plain);
    if (value === undefined) throw this.fault(`has ${quoted(word)}, which is no value; nothing is computed`);
    return Number.isNaN(value) ? null : value;
  }

  #object(): object {
    const entries: NamedValue[] = [];
    for (this.skipBlank(); !this.take(/\}/y); this.skipBlank()) {
      const name = this.#text() ?? this.take(WORD)?.[0];
      if (name === undefined || !this.take(/\s*:/y)) throw this.fault("has a value where a name and a colon should be");
      const value = this.value();
      this.used.add(value);
      entries.push([name, value]);
      this.skipBlank();
      this.take(/,/y);
    }
    return objectOf(entries);
  }

  #items(closing: string): Items {
    const opened = this.at, items: Items = { lines: [[]], names: [], hasSemicolon: false, firstLineLength: 0 };
    for (let hasComma = false, endsLine = false;;) {
      const before = this.at, endedLine = this.skipBlank(), next = this.text.charAt(this.at);
      if (next === "") throw this.fault("opens an array that is not closed", opened);
      if (endedLine && !hasComma) endsLine = true;
      if (endedLine) items.firstLineLength ||= before - opened + 1;
      // MATLAB's way to go on with a row in the next line.
      if (next === "." && this.isAssigned && this.take(/\.\.\.[ \t]*(?:%.*)?\r?\n/y)) continue;
      if (next === closing || next === "," || next === ";") {
        this.at++;
        if (next === closing) return items;
        [hasComma, endsLine] = [next === ",", next === ";"];
        items.hasSemicolon ||= endsLine;
        continue;
      }
      if (endsLine && items.lines[items.lines.length - 1].length > 0) items.lines.push([]);
      const from = this.at, value = this.value();
      if (typeof value === "object" && value !== null && this.named.has(this.text.slice(from, this.at))) {
        items.names.push(this.text.slice(from, this.at));
        this.used.add(value);
      }
      items.lines[items.lines.length - 1].push(value);
      hasComma = endsLine = false;
    }
  }

  /** Whether the lines in one pair of brackets are MATLAB's rows, rather than one row that NumPy has wrapped. */
  #areRows({ lines, hasSemicolon, firstLineLength }: Items): boolean {
    if (hasSemicolon) return true;
    if (lines.length === 1 || this.#brackets > 0) return false;
    const areEven = lines.every(({ length }) => length === lines[0].length);
    if (firstLineLength < SHORTEST_WRAPPED || areEven && (this.isAssigned || firstLineLength > LONGEST_WRAPPED)) {
      return true;
    }
    if (areEven || this.isAssigned) {
      this.notes.add("The lines in one pair of brackets were read as one long row; if each is a row, end it with ;");
    }
    return false;
  }

  #array(closing: string): unknown {
    this.#brackets++;
    const items = this.#items(closing), all = items.lines.flat();
    this.#brackets--;
    if (all.length > 1 && items.names.length === all.length) {
      return objectOf(all.map((item, k) => [items.names[k], item]));
    }
    const isFlat = all.every((item) => typeof item !== "object" || item === null);
    return isFlat && this.#areRows(items) ? items.lines : all;
  }
}
