import type { RuleOptions } from './types.js';

/** What a built-in rule was made from. `formchart/testing` builds valid values from it, and the inspector names it. */
export interface About {
  /** The name of the function that made the rule: `'range'`, `'firstOf'`, `'rule'`, `'schema'` and so on. */
  readonly code: string;
  /** Its arguments as given, without the options. For `firstOf` and `rule` these are the inner rules. */
  readonly args: readonly unknown[];
  /** Its last argument, or `{}`. That of `url` may also hold `protocols`. */
  readonly options: RuleOptions<never, never> & { readonly protocols?: readonly string[] | undefined };
}

/** The description of a built-in rule; `undefined` for a function of the user's. */
export const aboutOf = (rule: object): About | undefined => (rule as { about?: About }).about;
