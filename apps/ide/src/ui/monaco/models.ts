import { type editor, Uri } from 'monaco-editor/editor';

export function uriOf(path: string): Uri {
  return Uri.file(`/${path}`);
}

export function pathOfUri(uri: Uri): string {
  return uri.path.slice(1);
}

export function languageOf(path: string): string {
  if (/\.[cm]?[jt]s$/.test(path)) return 'typescript';
  return /\.jsonc?$/.test(path) ? 'json' : 'plaintext';
}

export const editorOptions = {
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", monospace',
  fontSize: 12.5,
  lineHeight: 19,
  glyphMargin: true,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  padding: { top: 8, bottom: 8 },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  overviewRulerBorder: false,
  // Lets hovers and completions reach over the neighbouring panels.
  fixedOverflowWidgets: true,
} satisfies editor.IEditorOptions;
