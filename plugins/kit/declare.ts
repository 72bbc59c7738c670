import type * as Api from '../../core/api/index.ts';

/** The type of `args` or `flags` when a declaration has none. */
type None = Record<never, never>;

// Without NoInfer, TypeScript would infer arguments from the list that holds a declaration, though it declares none.

/** Declares a backslash command. Returns the declaration unchanged, with the types in `run` inferred from `args`. */
export function command<const Args extends Api.DeclaredArguments<Args> = None>(
  declaration: Api.CommandDeclaration<Args>,
): Api.CommandDeclaration<NoInfer<Args>> {
  return declaration;
}

/** Declares a subcommand. Returns it unchanged, with the types in `run` inferred from `args` and `flags`. */
export function subcommand<
  const Args extends Api.DeclaredSubcommandArguments<Args> = None,
  const Flags extends Api.DeclaredSubcommandFlags<Flags> = None,
>(declaration: Api.SubcommandDeclaration<Args, Flags>): Api.SubcommandDeclaration<NoInfer<Args>, NoInfer<Flags>> {
  return declaration;
}

/** Declares a configuration section. Returns it unchanged, with the type of its value inferred from its schema. */
export function configurationSection<Value>(section: Api.ConfigurationSection<Value>): Api.ConfigurationSection<Value> {
  return section;
}

/** Declares a key of named connections. Returns it unchanged, with the type of its value inferred from its schema. */
export function connectionKey<Value>(key: Api.ConnectionKey<Value>): Api.ConnectionKey<Value> {
  return key;
}
