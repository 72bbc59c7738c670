import type { CommandContext, Variables } from '../../core/api/index.ts';
/** Refuses a command that needs its result at once. What `\bind` had set for it is dropped too. */
export declare function refuseInPipeline({ execution, buffer, typed }: CommandContext): void;
/** Whether a variable is set to `on`, `true`, `1` or the like. */
export declare function isVariableOn(variables: Variables, name: string): boolean;
/** Splits `name=value` at its first equals sign. Without one, there is no value. */
export declare function splitAssignment(text: string): {
    name: string;
    value: string | undefined;
};
