/** Made by vite.config.ts. */
declare module 'virtual:workspace-schema' {
  const schema: object;
  export default schema;
}

/** Monaco ships this with no types. */
declare module 'monaco-editor/languages/definitions/typescript/typescript' {
  export const conf: import('monaco-editor/editor').languages.LanguageConfiguration;
  export const language: import('monaco-editor/editor').languages.IMonarchLanguage;
}
