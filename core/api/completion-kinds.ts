/**
 * The kinds of thing that Tab can offer for an argument. Only the keys matter. A plugin whose own completer fills
 * another kind adds it: `declare module 'tusq' { interface CompletionKinds { ticket: true } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface can be added to
export interface CompletionKinds extends Record<ShellKind | SyntaxKind | ObjectKind, true> {}

/** The name of a kind of thing that Tab can offer, such as `file`, `table` or `role`. */
export type CompletionKind = keyof CompletionKinds;

/** The completion kinds for what the shell itself keeps. */
type ShellKind = 'variable' | 'variable-value' | 'print-setting' | 'print-setting-value' | 'environment';

/** The completion kinds for paths and fixed names, and for arguments with a grammar of their own. */
type SyntaxKind = 'file' | 'directory' | 'encoding' | 'query' | 'operator' | 'connection' | 'copy' | 'help-topic';

/** The completion kinds that are looked up in the server's catalog. */
type ObjectKind = RelationKind | RelationGroup | TablePart | RoutineKind | TypeKind | ServerKind | OtherObjectKind;

/** The completion kinds for relations of one kind. */
type RelationKind = 'table' | 'partitioned' | 'view' | 'matview' | 'foreign-table' | 'sequence' | 'index';

/** Several kinds of relation. `truncatable` is tables and foreign tables, and `selectable` adds views and sequences. */
type RelationGroup = 'relation' | 'readable' | 'writable' | 'stored' | 'truncatable' | 'selectable';

/** The completion kinds for what belongs to a table. */
type TablePart = 'own-index' | 'partition' | 'constraint' | 'trigger' | 'rule' | 'policy' | 'statistics';

/** The completion kinds for the names of routines, and for calls of them. */
type RoutineKind =
  'function' | 'routine' | 'procedure' | 'aggregate' | 'call' | 'row-call' | 'procedure-call' | 'trigger-call';

/** The completion kinds for types, and for the ways to compare and convert their values. */
type TypeKind = 'type' | 'user-type' | 'domain' | 'collation' | 'conversion' | 'operator-class' | 'operator-family';

/** The completion kinds for what belongs to the whole server, or to the session. */
type ServerKind = 'role' | 'database' | 'tablespace' | 'setting' | 'prepared-statement' | 'cursor' | 'channel';

/** The completion kinds for a database's other objects. */
type OtherObjectKind =
  | 'schema'
  | 'extension'
  | 'available-extension'
  | 'language'
  | 'publication'
  | 'subscription'
  | 'server'
  | 'foreign-data-wrapper'
  | 'event-trigger'
  | `${'access' | 'index' | 'table'}-method`
  | `text-search-${'configuration' | 'dictionary' | 'parser' | 'template'}`;
