import type { AnyCommand, Command, ProtocolStep } from 'tusq';

function step(name: string, protocol: ProtocolStep, summary: string): Command {
  return { name, summary, run: () => ({ send: { protocol } }) };
}

const sendPipeline: Command = {
  name: 'sendpipeline',
  summary: 'Add the query, with what was bound for it, to the pipeline.',
  run({ execution, buffer, fail }) {
    const kind = buffer.pending.protocol?.kind;
    if (execution.pipeline !== 'off' && (kind === 'bind' || kind === 'bind-named')) return { send: {} };
    buffer.pending = {};
    return fail(
      `\\sendpipeline ${execution.pipeline === 'off' ? 'not allowed outside of pipeline mode' : 'must be used after \\bind or \\bind_named'}`,
    );
  },
};

const getResults: Command<{ count?: string }> = {
  name: 'getresults',
  summary: "Print the pipeline's results that are ready, or so many of them.",
  args: { count: {} },
  run({ args, fail }) {
    const count = parseInt(args.count ?? '', 10) || 0;
    if (count < 0) fail('\\getresults: invalid number of requested results');
    return { send: { protocol: { kind: 'get-results', count } } };
  },
};

export const pipelineCommands: AnyCommand[] = [
  step('startpipeline', { kind: 'start-pipeline' }, 'Start queueing statements without waiting for their results.'),
  sendPipeline,
  step('syncpipeline', { kind: 'sync' }, 'End an implicit transaction in the pipeline, and recover from an error.'),
  step('endpipeline', { kind: 'end-pipeline' }, 'Print all remaining results, and leave the pipeline.'),
  step('flush', { kind: 'flush' }, 'Send what is queued to the server now.'),
  step('flushrequest', { kind: 'flush-request' }, 'Ask the server to send the results so far.'),
  getResults,
];
