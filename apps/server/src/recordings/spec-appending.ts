const SPEC_IMPORTS = /import\s*\{([^}]*)\}\s*from\s*['"]driverbench\/spec['"]/g;

/** Adds a spec to the end of a file, with any import that it lacks and in its line endings. Gives the spec's line. */
export function appendSpec(file: string, spec: string): { text: string; line: number } {
  const newline = file.includes('\r\n') ? '\r\n' : '\n';
  const imported = [...file.matchAll(SPEC_IMPORTS)].flatMap(([, names = '']) =>
    names.split(',').map((name) => name.trim()),
  );
  const missing = ['expect', 'spec'].filter((name) => spec.includes(`${name}(`) && !imported.includes(name));
  const head = withImports(file, missing, newline).trimEnd() + newline + newline;
  const remarks = spec.slice(0, spec.search(/^spec\(/m));
  return { text: head + spec.replaceAll('\n', newline), line: (head + remarks).split('\n').length };
}

function withImports(file: string, names: string[], newline: string): string {
  if (names.length === 0) return file;
  const start = file.search(SPEC_IMPORTS);
  if (start < 0) return `import { ${names.join(', ')} } from 'driverbench/spec';${newline}${file}`;
  return file.slice(0, start) + file.slice(start).replace('{', `{ ${names.join(', ')},`);
}
