import type { AnyCommand, ProtocolStep } from 'tusq';
import { command } from 'tusq/kit';

function stepCommand(name: string, protocol: ProtocolStep, summary: string): AnyCommand {
  return command({ name, summary, run: () => ({ send: { protocol } }) });
}

const sendPipeline = command({
  name: 'sendpipeline',
  summary: 'Add the query, with what was bound for it, to the pipeline.',
  run({ execution, buffer, fail }) {
    const kind = buffer.pending.protocol?.kind;
    const isBound = kind === 'bind' || kind === 'bind-named';
    const isInPipeline = execution.pipeline !== 'off';
    if (isInPipeline && isBound) return { send: {} };
    buffer.pending = {};
    if (!isInPipeline) fail('\\sendpipeline not allowed outside of pipeline mode');
    return fail('\\sendpipeline must be used after \\bind or \\bind_named');
  },
});

const getResults = command({
  name: 'getresults',
  summary: "Print the pipeline's results that are ready, or so many of them.",
  args: { count: {} },
  run({ args, fail }) {
    // As in psql, text that is no number counts as 0, which means all.
    const count = parseInt(args.count ?? '', 10) || 0;
    if (count < 0) fail('\\getresults: invalid number of requested results');
    return { send: { protocol: { kind: 'get-results', count } } };
  },
});

export const pipelineCommands: AnyCommand[] = [
  stepCommand(
    'startpipeline',
    { kind: 'start-pipeline' },
    'Start queueing statements without waiting for their results.',
  ),
  sendPipeline,
  stepCommand(
    'syncpipeline',
    { kind: 'sync' },
    'End an implicit transaction in the pipeline, and recover from an error.',
  ),
  stepCommand('endpipeline', { kind: 'end-pipeline' }, 'Print all remaining results, and leave the pipeline.'),
  stepCommand('flush', { kind: 'flush' }, 'Send what is queued to the server now.'),
  stepCommand('flushrequest', { kind: 'flush-request' }, 'Ask the server to send the results so far.'),
  getResults,
];
