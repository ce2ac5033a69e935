/** Made by vite.config.ts. */
declare module 'virtual:workspace-schema' {
  const schema: object;
  export default schema;
}
