import { command } from 'tusq/kit';

export const set = command({
  name: 'set',
  summary: 'Set a variable to the values joined together, or list all variables.',
  args: { name: { complete: 'variable' }, values: { many: true, complete: 'variable-value' } },
  run({ args, variables, output }) {
    if (args.name !== undefined) return variables.set(args.name, args.values.join(''));
    for (const [name, value] of variables.entries()) output.stdout.write(`${name} = '${value}'\n`);
  },
});

export const unset = command({
  name: 'unset',
  summary: 'Remove a variable.',
  args: { name: { required: true, complete: 'variable' } },
  run: ({ args, variables }) => variables.set(args.name, undefined),
});

export const prompt = command({
  name: 'prompt',
  summary: 'Ask for the value of a variable.',
  usage: '[TEXT] NAME',
  args: { first: { required: true }, second: { complete: 'variable' } },
  async run({ args, input, output, variables, interruption, fail }) {
    const question = args.second === undefined ? '' : args.first;
    const name = args.second ?? args.first;
    const inScriptFile = input.fileName !== undefined;
    if (inScriptFile) output.stdout.write(question);
    const answer = await (inScriptFile ? input.readLine() : input.ask(question));
    if (interruption.requested) fail();
    if (answer === undefined && inScriptFile) fail('\\prompt: could not read value for variable');
    variables.set(name, answer ?? '');
  },
});
