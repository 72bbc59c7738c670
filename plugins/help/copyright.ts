import { command } from 'tusq/kit';

const TERMS = `tusq is free software under the MIT License.

You may use, copy, change, merge, publish, distribute, sublicense and sell it,
as long as its copyright notice and the licence go with every copy. It comes
as it is, without warranty of any kind, and its authors are not liable for
what comes of using it. The full text: https://opensource.org/license/mit

PostgreSQL is a separate work of the PostgreSQL Global Development Group, under
its own licence: https://www.postgresql.org/about/licence/
`;

export const copyright = command({
  name: 'copyright',
  summary: 'Show the terms of use.',
  run: ({ output }) => output.stdout.write(TERMS),
});
