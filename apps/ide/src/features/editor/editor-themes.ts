import type { editor } from 'monaco-editor/editor';
import type { Scheme } from '../../data/theme.ts';

// Monaco cannot read CSS variables. These repeat the palette of ui/styles/theme.css.
const PALETTES = {
  light: {
    surface: '#ffffff',
    raised: '#f6f7f9',
    border: '#dfe2e8',
    text: '#1d222b',
    muted: '#5f6877',
    keyword: '#7a3fc9',
    string: '#17753c',
    number: '#a8500a',
    type: '#1d58c7',
  },
  dark: {
    surface: '#16181d',
    raised: '#1d2027',
    border: '#2d313b',
    text: '#dde1e8',
    muted: '#939cad',
    keyword: '#c3a0f7',
    string: '#7fd39b',
    number: '#f0b072',
    type: '#82b1ff',
  },
};

function themeOf(scheme: Scheme): editor.IStandaloneThemeData {
  const palette = PALETTES[scheme];
  const tokens = {
    '': palette.text,
    comment: palette.muted,
    keyword: palette.keyword,
    'keyword.json': palette.keyword,
    string: palette.string,
    'string.key.json': palette.type,
    'string.value.json': palette.string,
    'string.escape': palette.number,
    regexp: palette.string,
    number: palette.number,
    'number.hex': palette.number,
    type: palette.type,
  };
  return {
    base: scheme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      'editor.background': palette.surface,
      'editor.foreground': palette.text,
      'editor.lineHighlightBackground': palette.raised,
      'editorLineNumber.foreground': palette.muted,
      'editorLineNumber.activeForeground': palette.text,
      'editorIndentGuide.background1': palette.border,
      'editorWidget.background': palette.raised,
      'editorWidget.border': palette.border,
      ...Object.fromEntries(
        [1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, palette.text]),
      ),
    },
  };
}

export const editorThemes = { light: themeOf('light'), dark: themeOf('dark') };
