import type { HttpHeaders } from '@driverbench/protocol';

/** Deeper nesting is indented no further, so that a body of nothing but brackets stays small. */
const DEPTH_LIMIT = 16;

const indent = (depth: number) => `\n${'  '.repeat(Math.max(0, Math.min(depth, DEPTH_LIMIT)))}`;

/** Lays a body out for reading. Devices often mislabel JSON and XML, so those go by their looks. */
export function formatBody(text: string, headers: HttpHeaders): string {
  const type = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '';
  if (/x-www-form-urlencoded/i.test(type))
    return [...new URLSearchParams(text)].map(([name, value]) => `${name} = ${value}`).join('\n');
  if (isJson(text)) return formatJson(text);
  return /^\s*<[?\w]/.test(text) && !/html/i.test(type) && !text.trim().includes('\n')
    ? formatXml(text.trim())
    : text;
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Only white space changes. Printing the parsed value would round long numbers and reorder keys. */
function formatJson(text: string): string {
  let depth = 0;
  return text.replace(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === '{' || token === '[') return token + indent(++depth);
    if (token === '}' || token === ']') return indent(--depth) + token;
    if (token === ',') return token + indent(depth);
    return token === ':' ? ': ' : token.trim();
  });
}

function formatXml(text: string): string {
  let depth = 0;
  const lines = text.split(/(?<=>)(?=<)/).map((piece) => {
    if (piece.startsWith('</')) return indent(--depth) + piece;
    const opens = /^<\w/.test(piece) && !piece.endsWith('/>') && !piece.includes('</');
    return indent(opens ? depth++ : depth) + piece;
  });
  return lines.join('').trimStart();
}
