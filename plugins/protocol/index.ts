import type { Plugin } from 'tusq';
import { pipelineCommands } from './pipeline.ts';
import { bind, bindNamed, closePrepared, parse } from './prepared.ts';

export default {
  title: 'Extended query protocol',
  commands: [bind, bindNamed, parse, closePrepared, ...pipelineCommands],
} satisfies Plugin;
