import type { Plugin } from 'tusq';
import { progressLine } from './line.ts';

export default {
  title: 'Progress',
  progress: progressLine,
  variables: [{ name: 'PROGRESS', summary: 'If off, long work shows no progress line.', values: ['on', 'off'] }],
} satisfies Plugin;
