declare module 'tabtab' {
  export function parseEnv(env: Record<string, string | undefined>): { complete: boolean; line: string };
  export function log(items: readonly { name: string; description?: string }[]): void;
}
