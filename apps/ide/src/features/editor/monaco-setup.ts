import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/typescript/register';
import { type Declarations, driverCompilerOptions } from '@driverbench/protocol';
import { type Environment, editor, languages } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { conf, language } from 'monaco-editor/languages/definitions/typescript/typescript';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { typescriptDefaults } from 'monaco-editor/languages/features/typescript/register';
import TypeScriptWorker from 'monaco-editor/languages/features/typescript/ts.worker?worker';
import { uriOf } from '../../ui/monaco/models.ts';
import { editorThemes } from './editor-themes.ts';

// Monaco takes the compiler's enums as numbers, and does not name the newer ones.
const TARGETS = { ES2023: 10 };
const MODULES = { ESNext: 99 };
const RESOLUTIONS = { Bundler: 100 };

/** Monaco's settings are global. Call this before making a model or an editor. */
export function configureMonaco(): void {
  const workers: Record<string, new () => Worker> = { typescript: TypeScriptWorker, json: JsonWorker };
  const environment: Environment = { getWorker: (_, label) => new (workers[label] ?? EditorWorker)() };
  Object.assign(globalThis, { MonacoEnvironment: environment });

  // Monaco would fetch these later: code would show uncoloured at first, and the first keys typed would not indent.
  languages.setLanguageConfiguration('typescript', conf);
  languages.setMonarchTokensProvider('typescript', language);

  const { target, module, moduleResolution, types, ...flags } = driverCompilerOptions;
  typescriptDefaults.setCompilerOptions({
    ...flags,
    types: [...types],
    target: TARGETS[target],
    module: MODULES[module],
    moduleResolution: RESOLUTIONS[moduleResolution],
    allowJs: true,
  });
  // Monaco would show type errors as errors. They do not block a save, so `useTypeWarnings` shows them as warnings.
  typescriptDefaults.setDiagnosticsOptions({
    noSemanticValidation: true,
    noSuggestionDiagnostics: true,
    onlyVisible: true,
  });
  // Formatting is Prettier's.
  const noFormatting = { documentFormattingEdits: false, documentRangeFormattingEdits: false };
  typescriptDefaults.setModeConfiguration({ ...typescriptDefaults.modeConfiguration, ...noFormatting });
  jsonDefaults.setModeConfiguration({ ...jsonDefaults.modeConfiguration, ...noFormatting });

  for (const [name, theme] of Object.entries(editorThemes)) editor.defineTheme(name, theme);
}

/** Gives the type checker the files that have no model. */
export function setDeclarations(declarations: Declarations): void {
  const libraries = Object.entries(declarations).map(([path, content]) => ({
    filePath: `file:///${path}`,
    content,
  }));
  typescriptDefaults.setExtraLibs(libraries);

  // One that has been opened has a model after all, which the checker prefers.
  for (const [path, content] of Object.entries(declarations)) {
    const model = editor.getModel(uriOf(path));
    if (model && model.getValue() !== content) model.setValue(content);
  }
}
