import type { Plugin } from 'tusq';
import { exact } from './exact.ts';
import { json, jsonl } from './json.ts';
import { markdown } from './markdown.ts';
import { spreadsheet } from './spreadsheet.ts';
import { xlsx } from './xlsx/format.ts';

export default {
  title: 'Formats for other programs',
  formats: [exact, json, jsonl, markdown, spreadsheet, xlsx],
} satisfies Plugin;
