import type { Plugin } from 'tusq';
import { aligned, wrapped } from './aligned/formats.ts';
import { commands } from './commands.ts';
import { csv } from './csv.ts';
import { asciidoc } from './markup/asciidoc.ts';
import { html } from './markup/html.ts';
import { latex, latexLongtable } from './markup/latex.ts';
import { troff } from './markup/troff.ts';
import { unaligned } from './unaligned.ts';

export default {
  title: 'Formatting',
  commands,
  formats: [aligned, wrapped, unaligned, csv, html, asciidoc, latex, latexLongtable, troff],
} satisfies Plugin;
