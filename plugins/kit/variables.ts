// Declarations of variables. Those that check what is assigned to them refuse it in psql's words.
import type { Variable, Variables } from '../../core/api/index.ts';
import { parseBoolean, parseChoice, parseInteger, readBoolean } from '../../core/text/values.ts';

/** Declares a Boolean variable. It is off when unset, and on when set to an empty value. */
export function booleanVariable(name: string, summary: string): Variable {
  const assign = (value = 'off'): string => {
    const text = value || 'on';
    parseBoolean(text, name);
    return text;
  };
  return { name, summary, values: ['on', 'off'], initial: 'off', assign };
}

/** Declares a variable that takes one of the lower-case `values`. Unsetting the variable restores `initial`. */
export function choiceVariable(name: string, summary: string, values: readonly string[], initial: string): Variable {
  const assign = (value = initial): string => {
    parseChoice(value, name, values);
    return value;
  };
  return { name, summary, values, initial, assign };
}

/** Declares a variable that takes an integer. Unsetting the variable restores `initial`. */
export function integerVariable(name: string, summary: string, initial: string): Variable {
  const assign = (value = initial): string => {
    parseInteger(value, name);
    return value;
  };
  return { name, summary, initial, assign };
}

/** A variable that turns a feature on or off, as {@link featureSwitch} returns it. */
export interface Switch {
  /** The declaration to list in the plugin's `variables`. */
  readonly variable: Variable;
  /** Returns whether the feature is on. An empty value means on, and one that is no Boolean means the default. */
  isOn(variables: Pick<Variables, 'get'>): boolean;
}

/**
 * Declares a variable that turns a feature on or off. It starts unset and takes any value, so `\set` lists nothing new,
 * and a script that has its own use for the name still works.
 */
export function featureSwitch(name: string, byDefault: 'on' | 'off', summary: string): Switch {
  return {
    variable: { name, summary: `${summary} It is ${byDefault} by default.`, values: ['on', 'off'] },
    isOn(variables) {
      const value = variables.get(name) ?? byDefault;
      if (value === '') return true;
      const isOnByDefault = byDefault === 'on';
      return readBoolean(value) ?? isOnByDefault;
    },
  };
}
