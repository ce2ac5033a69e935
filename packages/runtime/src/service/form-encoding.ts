import type { Json } from '@driverbench/protocol';

/** ACAEngine leaves an array's indices out of a query, `a[]=1`, and puts them in a form, `a[0]=1`. */
export function encodeFields(fields: Record<string, Json>, style: 'query' | 'form'): string {
  const pairsOf = (name: string, value: Json): string[] => {
    if (Array.isArray(value))
      return value.flatMap((item, index) => pairsOf(`${name}[${style === 'form' ? index : ''}]`, item));
    if (typeof value === 'object' && value !== null)
      return Object.entries(value).flatMap(([key, item]) => pairsOf(`${name}[${escaped(key)}]`, item));
    return [`${name}=${escaped(String(value ?? ''))}`];
  };
  return Object.entries(fields)
    .flatMap(([name, value]) => pairsOf(escaped(name), value))
    .join('&');
}

/** The trip through UTF-8 mends a lone surrogate, on which `encodeURIComponent` throws. */
function escaped(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}
