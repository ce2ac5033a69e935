import { decodeText, EncodingError } from '@driverbench/compiler/source-text';
import {
  type Diagnostic,
  moduleDefinitionSchema,
  type SourceLocation,
  systemDefinitionSchema,
  WORKSPACE_FILE,
  WORKSPACE_VERSION,
  type Workspace,
  workspaceSchema,
} from '@driverbench/protocol';
import type { JSONPath } from 'jsonc-parser';
import { z } from 'zod';
import { JsoncDocument } from '../../core/jsonc-document.ts';

export interface ValidWorkspace {
  workspace: Workspace;
  document: JsoncDocument;
}

export interface WorkspaceFile {
  /** Absent when there is an error. */
  valid?: ValidWorkspace;
  diagnostics: Diagnostic[];
  /** The refusal, if the file is in a later format than this program knows. */
  newer?: string;
}

export const FILE_START: SourceLocation = { file: WORKSPACE_FILE, line: 1, column: 1 };

/** Like a port, the version may be in quotes. */
const versionedSchema = z.looseObject({ version: z.union([z.number(), z.string()]).pipe(z.coerce.number()) });

export function workspaceError(location: SourceLocation, message: string): Diagnostic {
  return { ...location, severity: 'error', origin: 'workspace', message };
}

export function parseWorkspaceFile(bytes: Uint8Array): WorkspaceFile {
  try {
    return validate(new JsoncDocument(WORKSPACE_FILE, decodeText(bytes)));
  } catch (error) {
    if (error instanceof EncodingError)
      return { diagnostics: [workspaceError({ ...FILE_START, ...error.position }, error.message)] };
    if (error instanceof RangeError)
      return { diagnostics: [workspaceError(FILE_START, 'The file is nested too deeply.')] };
    throw error;
  }
}

function validate(document: JsoncDocument): WorkspaceFile {
  const { syntaxError, value } = document;
  if (syntaxError) return { diagnostics: [workspaceError(syntaxError, syntaxError.message)] };

  const versioned = versionedSchema.safeParse(value).data;
  if (versioned && versioned.version > WORKSPACE_VERSION) {
    const newer = `${WORKSPACE_FILE} is version ${versioned.version}, and this Driverbench reads version ${WORKSPACE_VERSION}: upgrade Driverbench.`;
    return { newer, diagnostics: [workspaceError(document.locate(['version']), newer)] };
  }

  const { data: workspace, error } = workspaceSchema.safeParse(versioned ?? value);
  if (!workspace) return { diagnostics: error.issues.map((issue) => describe(document, issue)) };

  const diagnostics = [
    ...keyWarnings(document, [], { ...workspaceSchema.shape, $schema: true }),
    ...workspace.modules.flatMap((_, index) =>
      keyWarnings(document, ['modules', index], moduleDefinitionSchema.shape),
    ),
    ...workspace.systems.flatMap((_, index) =>
      keyWarnings(document, ['systems', index], systemDefinitionSchema.shape),
    ),
  ];
  return { valid: { workspace, document }, diagnostics };
}

function describe(document: JsoncDocument, issue: z.core.$ZodIssue): Diagnostic {
  const path = issue.path.filter((part) => typeof part !== 'symbol');
  const name = z.core.toDotPath(path) || WORKSPACE_FILE;
  const message = document.has(path)
    ? `${name}: ${issue.message.replace(/^Invalid input: /, '')}.`
    : `${name} is missing.`;
  return workspaceError(document.locate(path), message);
}

function keyWarnings(document: JsoncDocument, path: JSONPath, shape: object): Diagnostic[] {
  const known = Object.keys(shape);
  return document.keys(path).flatMap(({ key, location }, index, all) => {
    const repeated = all.findLastIndex((other) => other.key === key) !== index;
    if (known.includes(key) && !repeated) return [];
    const message = repeated
      ? `"${key}" is given again below, so this one is ignored.`
      : `"${key}" is unknown, so it is ignored. The keys here are ${known.join(', ')}.`;
    return { ...workspaceError(location(), message), severity: 'warning' };
  });
}
