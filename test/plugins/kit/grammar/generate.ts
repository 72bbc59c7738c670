/** Writes statements from the grammar. */
import { isInRange, ruleNamed } from 'tusq/grammar';

/** Slots that take something other than a plain name, or whose name must exist for the statement to get far. */
const SAMPLES = {
  constant: '1',
  integer: '1',
  'index-column': '1',
  string: "'1'",
  file: "'missing/file'",
  'enum-label': "'a'",
  encoding: "'UTF8'",
  'time-zone': "'UTC'",
  operator: '||',
  sign: '-',
  type: 'text',
  new: 'fresh',
  domain: 'fresh',
  view: 'x_view',
  sequence: 'x_sequence',
  'index-method': 'btree',
  'table-method': 'heap',
  'table-parameter': 'fillfactor',
  'index-parameter': 'fillfactor',
  'parameter-value': '50',
  'qualified-column': 'x.x',
};

/** Put after a route's last step, it is written in that step's place. */
const END = Symbol('end');

const childrenOf = (pattern) =>
  pattern.type === 'rule' ? [ruleNamed(pattern.name)] : (pattern.parts ?? (pattern.inner ? [pattern.inner] : []));

const isWritable = (pattern, version) =>
  pattern.type !== 'suggestion' && (pattern.type !== 'versioned' || isInRange(version, pattern));

/** Every pattern that a server of the version can reach, with the shortest route to it. Without a version, all. */
export function routesFrom(rule, version?) {
  const root = ruleNamed(rule);
  const routes = new Map([[root, [root]]]);
  for (const [pattern, route] of routes) {
    const open = childrenOf(pattern).filter((child) => !routes.has(child) && (!version || isWritable(child, version)));
    for (const child of open) routes.set(child, [...route, child]);
  }
  return routes;
}

export function generatorFor(version) {
  const patterns = [...routesFrom('statement', version).keys()];

  // The fewest tokens that each pattern can be written in. Rules are recursive, so this goes round until it settles.
  const sizes = new Map();
  const sizeOf = (pattern) => sizes.get(pattern) ?? Infinity;
  function measure(pattern) {
    const children = childrenOf(pattern).map(sizeOf);
    if (pattern.type === 'optional') return 0;
    if (pattern.type === 'choice') return Math.min(...children);
    const own = { words: pattern.words?.length, symbol: 1, slot: 1, brackets: 2 }[pattern.type] ?? 0;
    return children.reduce((sum, size) => sum + size, own);
  }
  for (let stale = patterns; stale.length > 0;) {
    stale = patterns.filter((pattern) => measure(pattern) < sizeOf(pattern));
    for (const pattern of stale) sizes.set(pattern, measure(pattern));
  }
  const canWrite = (pattern) => sizeOf(pattern) < Infinity;

  /**
   * Follows `route`, which starts at the pattern, and repeats its last step if that can be repeated.
   * Off the route it takes the shortest way, or with `random` any way, less and less often as it goes deeper.
   */
  function write(pattern, route, random, depth) {
    const [, next] = route;
    if (next === END) return [END];
    const strays = () => random() < 0.6 * 0.9 ** depth;
    const child = (part) =>
      part === next ? write(part, route.slice(1), random, depth) : write(part, [], random, depth + 1);
    switch (pattern.type) {
      case 'words':
        return pattern.words;
      case 'symbol':
        return [pattern.text];
      case 'slot':
        return [SAMPLES[pattern.kind] ?? 'x'];
      case 'sequence':
        return pattern.parts.flatMap(child);
      case 'choice': {
        const parts = pattern.parts.filter(canWrite);
        const shortest = parts.find((part) => sizeOf(part) === sizeOf(pattern));
        return child(next ?? (strays() || strays() ? parts[Math.floor(random() * parts.length)] : shortest));
      }
      case 'optional':
        return next || (canWrite(pattern.inner) && strays()) ? child(pattern.inner) : [];
      case 'brackets':
        return [pattern.opening, ...child(pattern.inner), pattern.opening === '(' ? ')' : ']'];
      case 'repeat': {
        const first = child(pattern.inner);
        if (route.length !== 1 && !strays()) return first;
        return [...first, ...(pattern.commas ? [','] : []), ...write(pattern.inner, [], random, depth + 1)];
      }
      default:
        return child(childrenOf(pattern)[0]);
    }
  }

  return {
    routes: [...routesFrom('statement', version).values()].filter((route) => route.every(canWrite)),
    write: (route, random = () => 1) => write(route[0], route, random, 0).join(' '),
    /** The shortest statement along the route, up to where the route ends. */
    writeBefore(route) {
      const tokens = write(route[0], [...route, END], () => 1, 0);
      return tokens.slice(0, tokens.indexOf(END)).join(' ');
    },
  };
}

/** A linear congruential generator: numbers from 0 up to 1 that depend only on the seed. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
