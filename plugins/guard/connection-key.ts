import { asTrueOrFalse, connectionKey } from 'tusq/kit';

export const guardKey = connectionKey({
  name: 'guard',
  summary: 'Whether the prompt asks before a destructive statement on this connection.',
  schema: asTrueOrFalse,
  variables: (isOn) => ({ GUARD: isOn ? 'on' : 'off' }),
});
