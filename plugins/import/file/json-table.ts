import { Problem, quoted } from '../problem.ts';
import { JsonCursor } from './json-cursor.ts';
import { flattenFeature, flattenKeyed } from './json-flatten.ts';
import { flatObjectReader } from './json-shape.ts';
import { forEachItem, requireValid } from './json-text.ts';
import { keysOf, underKey, type Wrapping } from './json-wrapper.ts';
import { linesOf } from './lines.ts';
import { inBatches, MAX_COLUMNS, type Row, type TableFile } from './table-file.ts';

const STARTS_SCALAR = /^["\dtfn-]/;
const LIST_HEADING = 'value';

export interface JsonReading extends Wrapping {
  /** Each line is one row, so that a line that is not valid JSON spoils no other. */
  readonly byLine?: boolean;
}

interface JsonRow extends Row {
  readonly problem?: Problem;
}

/** A table with a row for each object. The objects follow one another, or stand in arrays, under `key` if given. */
export class JsonTable implements TableFile {
  readonly headings: string[] = [];
  readonly isJson = true;
  private readonly text: () => AsyncIterable<string>;
  private readonly reading: JsonReading;
  private readonly positions = new Map<string, number>();
  private readonly skippedKeys = new Set<string>();
  private readFlat = flatObjectReader([]);
  private keysInFlat = 0;
  private hasArray = false;
  private isValidated = false;

  constructor(text: () => AsyncIterable<string>, reading: JsonReading) {
    this.text = text;
    this.reading = reading;
  }

  get description(): string {
    const { key, shape } = this.reading;
    if (shape) return shape === 'features' ? 'GeoJSON features' : 'JSON object with a row for each key';
    if (key !== undefined) return `JSON array under ${quoted(key)}`;
    return this.hasArray ? 'JSON array' : 'JSON Lines';
  }

  get warnings(): string[] {
    const { warning, shape } = this.reading;
    if (warning) return [warning];
    const others = [...this.skippedKeys].map(quoted).join(', ');
    return others && !shape ? [`left out what stands beside the rows, such as ${others}`] : [];
  }

  rows(): AsyncGenerator<Row[]> {
    return this.reading.byLine ? this.lines() : this.values();
  }

  readonly check = (row: JsonRow): Problem | undefined => row.problem;

  private async *values(): AsyncGenerator<Row[]> {
    const { key, shape } = this.reading;
    const cursor = new JsonCursor(this.text());
    for (let next = await cursor.peek(); next !== undefined; next = await cursor.peek()) {
      if (shape === 'keyed') yield* inBatches(this.members(cursor));
      else if (key !== undefined) yield* underKey(cursor, key, () => this.array(cursor), this.skippedKeys);
      else if (next === '[') yield* this.array(cursor);
      else if (next === '{' || next === ',') yield* this.objects(cursor);
      else await refuseValue(cursor);
    }
    this.isValidated = true;
  }

  private async *lines(): AsyncGenerator<Row[]> {
    for await (const { first, texts } of linesOf(this.text())) {
      this.updateFlatReader();
      yield texts.flatMap((text, index) => (text.trim() === '' ? [] : this.rowOfLine(text, first + index)));
    }
  }

  private rowOfLine(text: string, line: number): JsonRow {
    const place = { text, at: 0 };
    const cells = this.readFlat(place);
    if (cells && place.at === text.length) return { line, cells, text };
    try {
      // As when the file is read whole, commas between the objects are let pass.
      const object = text.trim().replace(/,$/, '');
      if (!object.startsWith('{')) throw new Problem(`expected a JSON object, but found ${quoted(object)}`, { line });
      return { ...this.rowOf(object, line), text };
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      return { line, cells: [], text, problem };
    }
  }

  /** Reads an object that has a row under each key. */
  private async *members(cursor: JsonCursor): AsyncGenerator<Row> {
    for await (const key of keysOf(cursor)) {
      const { line } = cursor;
      const value = await cursor.value();
      if (!this.isValidated) requireValid(value, line);
      yield this.rowOfValid(flattenKeyed(key, value), line);
    }
  }

  private async *array(cursor: JsonCursor): AsyncGenerator<Row[]> {
    const { line } = cursor;
    this.hasArray = true;
    await cursor.take('[');
    yield* STARTS_SCALAR.test((await cursor.peek()) ?? '') ? inBatches(this.scalars(cursor)) : this.objects(cursor);
    if (await cursor.take(']')) return;
    if ((await cursor.peek()) !== undefined) await refuseValue(cursor);
    throw new Problem('not valid JSON (the array that starts here is never closed)', { line });
  }

  /** A list of strings or numbers is one column. */
  private async *scalars(cursor: JsonCursor): AsyncGenerator<Row> {
    const key = JSON.stringify(this.reading.key?.split('.').at(-1) ?? LIST_HEADING);
    while (STARTS_SCALAR.test((await cursor.peek()) ?? '')) {
      const { line } = cursor;
      yield this.rowOf(`{${key}:${await cursor.value()}}`, line);
      if (!(await cursor.take(','))) break;
    }
    const next = (await cursor.peek()) ?? ']';
    const { line } = cursor;
    if (next !== ']')
      throw new Problem(`expected a plain value or the end of the list, but found ${quoted(next)}`, { line });
  }

  /** Reads objects, with or without commas between them, until something else comes. */
  private async *objects(cursor: JsonCursor): AsyncGenerator<Row[]> {
    for (let next = await cursor.peek(); next === '{' || next === ','; next = await cursor.peek()) {
      const rows = this.objectsHere(cursor);
      if (cursor.peekHere() === '{') {
        const { line } = cursor;
        rows.push(this.rowOf(await cursor.value(), line));
      }
      yield rows;
    }
  }

  /** The objects that lie whole in the cursor's piece, which need no waiting. */
  private objectsHere(cursor: JsonCursor): Row[] {
    this.updateFlatReader();
    const rows: Row[] = [];
    for (let next = cursor.peekHere(); next === '{' || next === ','; next = cursor.peekHere()) {
      if (next === ',') {
        cursor.at += 1;
        continue;
      }
      const { line } = cursor;
      const cells = this.readFlat(cursor);
      if (cells) {
        rows.push({ line, cells });
        continue;
      }
      const object = cursor.valueHere();
      if (object === undefined) break;
      rows.push(this.rowOf(object, line));
    }
    return rows;
  }

  private updateFlatReader(): void {
    if (this.keysInFlat === this.headings.length || this.reading.shape) return;
    this.readFlat = flatObjectReader([...this.headings]);
    this.keysInFlat = this.headings.length;
  }

  private rowOf(object: string, line: number): Row {
    if (!this.isValidated) requireValid(object, line);
    return this.rowOfValid(this.reading.shape === 'features' ? flattenFeature(object) : object, line);
  }

  private rowOfValid(object: string, line: number): Row {
    const cells: Row['cells'] = [];
    forEachItem(object, (key, json) => {
      // Keys mostly come in the same order, and comparing one is quicker than hashing it.
      const position = this.headings[cells.length] === key ? cells.length : this.positionOf(key, line);
      if (cells[position] !== undefined) throw new Problem(`the key ${quoted(key)} is there twice`, { line });
      cells[position] = json === 'null' ? '' : json;
    });
    return { line, cells };
  }

  private positionOf(key: string, line: number): number {
    const known = this.positions.get(key);
    if (known !== undefined) return known;
    const position = this.headings.length;
    if (position >= MAX_COLUMNS) throw new Problem(`there are more keys than the limit of ${MAX_COLUMNS}`, { line });
    this.headings.push(key);
    this.positions.set(key, position);
    return position;
  }
}

async function refuseValue(cursor: JsonCursor): Promise<never> {
  const { line } = cursor;
  const next = cursor.peekHere()!;
  const found = next === '[' ? 'an array' : quoted((await cursor.value()) || next);
  throw new Problem(`expected a JSON object, but found ${found}`, { line });
}
