import type { Plugin } from 'tusq';
import { conditionals } from './conditionals.ts';
import { echoes, out } from './echo.ts';
import { include, includeRelative, quit, restrict, unrestrict } from './flow.ts';
import { run } from './subcommands.ts';
import { prompt, set, unset } from './variables.ts';

export default {
  title: 'Scripts',
  commands: [set, unset, prompt, ...conditionals, include, includeRelative, ...echoes, out, quit, restrict, unrestrict],
  subcommands: [run],
} satisfies Plugin;
