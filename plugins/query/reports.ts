import { command, messageOf } from 'tusq/kit';

export const errverbose = command({
  name: 'errverbose',
  summary: 'Repeat the last server error with all its details.',
  run({ execution: { lastError }, output }) {
    if (lastError) output.error(lastError.report(true));
    else output.stdout.write('There is no previous error.\n');
  },
});

export const timing = command({
  name: 'timing',
  summary: 'Show how long each statement takes.',
  usage: '[on|off]',
  args: { value: { complete: ['on', 'off'] } },
  run({ args, execution, variables, output, fail }) {
    // As in psql, the state is reported even after a bad value.
    let isValid = true;
    try {
      execution.timing = args.value === undefined ? !execution.timing : variables.parseBoolean(args.value, '\\timing');
    } catch (error) {
      output.error(messageOf(error));
      isValid = false;
    }
    output.info(`Timing is ${execution.timing ? 'on' : 'off'}.`);
    if (!isValid) fail();
  },
});
