import type { Plugin } from 'tusq';
import { aligned, wrapped } from './aligned/formats.ts';
import { commands } from './commands.ts';
import { csv } from './csv.ts';
import { flags } from './flags.ts';
import { asciidoc } from './markup/asciidoc.ts';
import { html } from './markup/html.ts';
import { latex, latexLongtable } from './markup/latex.ts';
import { troff } from './markup/troff.ts';
import { printSettings } from './settings/settings.ts';
import { unaligned } from './unaligned.ts';

export default {
  title: 'Formatting',
  commands,
  flags,
  printSettings,
  formats: [aligned, wrapped, unaligned, csv, html, asciidoc, latex, latexLongtable, troff],
} satisfies Plugin;
