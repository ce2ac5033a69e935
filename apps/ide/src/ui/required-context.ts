import { createContext, use } from 'react';

/** A React context with no default, and the hook that reads it. */
export function requiredContext<Value>(name: string) {
  const Context = createContext<Value | undefined>(undefined);

  function useValue(): Value {
    const value = use(Context);
    if (value === undefined) throw new Error(`This component must be inside a ${name}.`);
    return value;
  }
  return [Context, useValue] as const;
}
